package duck

// These flags send every unlocking and destruction of a mutex in the program through mutex_windows.c.

// #cgo LDFLAGS: -Wl,--wrap=pthread_mutex_unlock -Wl,--wrap=pthread_mutex_destroy
import "C"

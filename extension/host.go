package main

// #include "host.h"
import "C"

import (
	"context"
	"errors"
	"fmt"
	"runtime/cgo"
	"strings"
	"unsafe"

	"ssmpq/internal/column"
)

//export ssmpLoad
func ssmpLoad(raw unsafe.Pointer) *C.char {
	return errorForC(guarded(func() error { return load(connection{raw}) }))
}

//export ssmpCall
func ssmpCall(handle C.uintptr_t, input, output unsafe.Pointer) *C.char {
	return errorForC(guarded(func() error {
		rows := int(C.host_chunk_size(input))
		arguments := make([]column.Vector, C.host_chunk_columns(input))
		for i := range arguments {
			arguments[i] = column.NewVector(vector{C.host_chunk_vector(input, C.uint64_t(i))}, rows)
		}
		return cgo.Handle(handle).Value().(scalar).run(arguments, column.NewVector(vector{output}, rows))
	}))
}

//export ssmpRelease
func ssmpRelease(handle C.uintptr_t) {
	cgo.Handle(handle).Value().(scalar).release()
	cgo.Handle(handle).Delete()
}

//export ssmpBeginLease
func ssmpBeginLease() C.uintptr_t {
	ctx, end := context.WithCancel(context.Background())
	return C.uintptr_t(cgo.NewHandle(lease{ctx, end}))
}

//export ssmpEndLease
func ssmpEndLease(handle C.uintptr_t) {
	cgo.Handle(handle).Value().(lease).end()
	cgo.Handle(handle).Delete()
}

func errorForC(err error) *C.char {
	if err == nil {
		return nil
	}
	return C.CString(strings.ToValidUTF8(strings.ReplaceAll(err.Error(), "\x00", `\0`), "\uFFFD"))
}

func errorFromC(text *C.char) error {
	if text == nil {
		return nil
	}
	defer C.free(unsafe.Pointer(text))
	return errors.New(C.GoString(text))
}

// connection is the extension's own, which lasts only while it loads.
type connection struct{ raw unsafe.Pointer }

func (c connection) exec(statements string) error {
	sql := C.CString(statements)
	defer C.free(unsafe.Pointer(sql))
	return errorFromC(C.host_query(c.raw, sql))
}

func (c connection) register(f scalar) error {
	types, untyped := "SELECT NULL::"+f.result.String(), 0
	for _, argument := range f.arguments {
		if argument.Kind == column.Any { // these come last
			untyped++
		} else {
			types += ", NULL::" + argument.String()
		}
	}
	name, query := C.CString(f.name), C.CString(types)
	defer C.free(unsafe.Pointer(name))
	defer C.free(unsafe.Pointer(query))
	if err := errorFromC(C.host_register(c.raw, name, query, C.int(untyped), C.bool(f.isVolatile), C.uintptr_t(cgo.NewHandle(f)))); err != nil {
		return fmt.Errorf("cannot register %s: %w", f.name, err)
	}
	return nil
}

func (c connection) registerLease(function string) error {
	name := C.CString(function)
	defer C.free(unsafe.Pointer(name))
	return errorFromC(C.host_register_lease(c.raw, name))
}

// vector is the host's column.Host.
type vector struct{ raw unsafe.Pointer }

func (v vector) Data() unsafe.Pointer { return C.host_vector_data(v.raw) }

func (v vector) Validity() unsafe.Pointer { return C.host_vector_validity(v.raw) }

func (v vector) MakeValidityWritable() { C.host_vector_make_validity_writable(v.raw) }

func (v vector) AssignText(row int, value string) {
	text := (*C.char)(unsafe.Pointer(unsafe.StringData(value)))
	C.host_vector_assign_text(v.raw, C.uint64_t(row), text, C.uint64_t(len(value)))
}

func (v vector) Field(i int) column.Host { return vector{C.host_struct_field(v.raw, C.uint64_t(i))} }

func (v vector) Items() (column.Host, int) {
	return vector{C.host_list_items(v.raw)}, int(C.host_list_size(v.raw))
}

func (v vector) ResizeItems(n int) bool { return bool(C.host_list_resize(v.raw, C.uint64_t(n))) }

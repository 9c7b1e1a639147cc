/* DuckDB's Windows library is built for the Universal C Runtime, and Debian's mingw-w64 for the older
   MSVCRT. These are the two symbols that the first needs and the second lacks. A build with MSYS2
   has both. */
#include <stdarg.h>
#include <stddef.h>
#include <stdio.h>

static int format_within(unsigned long long options, char *buffer, size_t size, size_t most, const char *format,
                         void *locale, va_list arguments) {
    (void)options;
    (void)locale;
    size_t room = most < size ? most + 1 : size;
    int length = __mingw_vsnprintf(buffer, room, format, arguments);
    return (size_t)length < room ? length : -1;
}

__typeof__(format_within) __stdio_common_vsnprintf_s __attribute__((alias("format_within")));
__typeof__(format_within) *__imp___stdio_common_vsnprintf_s = format_within;

/* basic_streambuf::seekpos for fpos<_Mbstatet>, which this libstdc++ has for fpos<int>. */
__asm__(".text\n"
        ".globl _ZNSt15basic_streambufIcSt11char_traitsIcEE7seekposESt4fposI9_MbstatetESt13_Ios_Openmode\n"
        "_ZNSt15basic_streambufIcSt11char_traitsIcEE7seekposESt4fposI9_MbstatetESt13_Ios_Openmode:\n"
        "jmp _ZNSt15basic_streambufIcSt11char_traitsIcEE7seekposESt4fposIiESt13_Ios_Openmode\n");

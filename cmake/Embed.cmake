# Files as part of a program.

# navwatch_embed_bytes(FILE OUTPUT): FILE's bytes as a list of numbers to #include, for small files in the core.
function(navwatch_embed_bytes file output)
    set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS "${file}")
    file(READ "${file}" hex HEX)
    string(REGEX REPLACE "(..)" "0x\\1," bytes "${hex}")
    file(CONFIGURE OUTPUT "${output}" CONTENT "${bytes}\n")
endfunction()

# navwatch_embed_page(FOLDER OUTPUT): the assembler takes in the page's megabytes at once, where a compiler would
# labour over them. Each file's hash is in OUTPUT, so that it changes whenever the page does.
function(navwatch_embed_page folder output)
    file(GLOB_RECURSE files CONFIGURE_DEPENDS RELATIVE "${folder}" "${folder}/*")
    set(definitions "")
    set(entries "")
    set(count 0)
    foreach(name IN LISTS files)
        set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS "${folder}/${name}")
        file(SHA1 "${folder}/${name}" hash)
        file(SIZE "${folder}/${name}" size)
        set(symbol "navwatch_page_${count}")
        string(APPEND definitions
            "// ${hash}\nextern \"C\" const char ${symbol}[];\n"
            "asm(R\"(.pushsection .rodata\n${symbol}: .incbin \"${folder}/${name}\"\n.popsection)\");\n")
        string(APPEND entries "{\"/${name}\", {${symbol}, ${size}}},\n")
        math(EXPR count "${count} + 1")
    endforeach()
    file(CONFIGURE OUTPUT "${output}" @ONLY CONTENT [[
#include <array>

#include "bridge/api/page.hpp"

@definitions@
std::span<const navwatch::bridge::PageFile> navwatch::bridge::embedded_page() {
    static const std::array<PageFile, @count@> files{{@entries@}};
    return files;
}
]])
endfunction()

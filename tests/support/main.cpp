#define CATCH_CONFIG_RUNNER
#include "tests/support/catch.hpp"

#include <cstdio>
#include <string_view>

#include "tests/support/files.hpp"

int main(int argc, char** argv) {
    constexpr int skipped = 77;  // CTest's SKIP_RETURN_CODE
    if (argc == 2 && std::string_view(argv[1]) == "[shared]" && !navwatch::test::has_shared()) {
        std::puts("skipped: there is no reference material in ../shared");
        return skipped;
    }
    return Catch::Session().run(argc, argv);
}

#include "core/dsc/verdict.hpp"

#include "core/message/dsc.hpp"
#include "tests/support/catch.hpp"

namespace navwatch::dsc {
namespace {

Likelihoods torn_between(int likelier, int other, double others_chance) {
    Likelihoods chances{};
    chances[other] = others_chance;
    chances[likelier] = 1 - others_chance;
    return chances;
}

SoftSequence heard_clearly(const Symbols& symbols) {
    SoftSequence sequence{.check = torn_between(check_character(symbols), 0, 0)};
    for (const int symbol : symbols) sequence.symbols.push_back(torn_between(symbol, 0, 0));
    return sequence;
}

}  // namespace

TEST_CASE("the check character is weighed, not just matched") {
    const Symbols sent{120, 5, 9, 127};
    SoftSequence heard = heard_clearly(sent);

    SECTION("it settles a near tie") {
        heard.symbols[1] = torn_between(6, 5, 0.4);
        CHECK(judge(heard).ecc_ok);
        CHECK(judge(heard).symbols == sent);
    }
    SECTION("it does not overrule a clear symbol") {
        heard.symbols[1] = torn_between(6, 5, 0.001);
        CHECK_FALSE(judge(heard).ecc_ok);
        CHECK(judge(heard).symbols == Symbols{120, 6, 9, 127});
    }
    SECTION("it does not fill in a lost symbol") {
        heard.symbols[1].fill(1.0 / symbol_count);
        CHECK_FALSE(judge(heard).ecc_ok);
        CHECK(judge(heard).symbols == Symbols{120, dsc_lost, 9, 127});
    }
    SECTION("a match is not enough where two errors could cancel") {
        heard.symbols[1] = torn_between(5, 5 ^ 3, 0.1);
        heard.symbols[2] = torn_between(9, 9 ^ 3, 0.1);
        CHECK_FALSE(judge(heard).ecc_ok);
    }
    SECTION("without it, the call ends in a lost symbol") {
        heard.symbols.pop_back();
        heard.check.reset();
        CHECK(judge(heard).symbols == Symbols{120, 5, 9, dsc_lost});
    }
}

}  // namespace navwatch::dsc

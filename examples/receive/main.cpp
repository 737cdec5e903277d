// Prints the messages in 32-bit float I/Q from standard input:
//
//     navwatch transmit navtex 'GALE 8' --format cf32 --container raw | receive 12000 518000

#include <cstdio>
#include <exception>
#include <string>
#include <vector>

#include "core/receiver/receiver.hpp"
#include "core/report/words.hpp"

namespace {

void print(const std::vector<navwatch::Message>& messages) {
    for (const navwatch::Message& message : messages) {
        const navwatch::report::Words words = navwatch::report::to_words(message);
        std::printf("%.1f kHz: %s%s\n", message.frequency_hz / 1000, words.title.c_str(),
                    message.complete ? "" : " (incomplete)");
        // Anyone can send this text, so it must not steer the terminal.
        for (const unsigned char c : words.body) std::putchar(c == '\n' || (c >= ' ' && c <= '~') ? c : '?');
        std::putchar('\n');
    }
}

}  // namespace

int main(int argc, char** argv) try {
    if (argc != 3) {
        std::fputs("usage: receive RATE_HZ CENTER_HZ < samples.cf32\n", stderr);
        return 2;
    }
    // With no channels named, it watches the maritime ones and searches the rest of the band.
    navwatch::receiver::Receiver receiver(
        {.band = {.sample_rate_hz = std::stod(argv[1]), .center_hz = std::stod(argv[2])}});
    std::vector<navwatch::dsp::Sample> block(4096);
    while (const std::size_t count = std::fread(block.data(), sizeof block[0], block.size(), stdin)) {
        receiver.process({block.data(), count});
        print(receiver.take_messages());
    }
    receiver.finish();
    print(receiver.take_messages());
} catch (const std::exception& error) {
    std::fprintf(stderr, "receive: %s\n", error.what());
    return 2;
}

#pragma once

/// Each prints its figures, and throws if the work that it timed was not done right.
namespace navwatch::bench {

void report_channeliser();
void report_ldpc();
void report_band();
void report_wasm();

}  // namespace navwatch::bench

#pragma once

#include <cstddef>
#include <cstdint>

/// Above anything that a recorder writes. A file past one of these is refused before any work is spent on it.
namespace navwatch::recording::limits {

inline constexpr double min_sample_rate_hz = 500;
inline constexpr double max_sample_rate_hz = 64e6;
inline constexpr double max_center_hz = 100e9;
inline constexpr unsigned channels = 16;
inline constexpr std::uint32_t header_chunk_bytes = 1 << 20;  ///< Of the WAV chunks that are read, not skipped.
inline constexpr std::size_t chunks_without_samples = 10'000;
inline constexpr std::uint64_t metadata_bytes = 32 << 20;
inline constexpr std::size_t metadata_nesting = 64;
inline constexpr std::size_t captures = 100'000;
inline constexpr std::size_t archive_entries = 10'000;

}  // namespace navwatch::recording::limits

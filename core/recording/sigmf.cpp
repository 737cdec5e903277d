#include "core/recording/sigmf.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "core/recording/buffered_source.hpp"
#include "core/recording/limits.hpp"
#include "core/recording/sigmf_metadata.hpp"
#include "core/recording/tar.hpp"
#include "core/recording/text.hpp"

namespace navwatch::recording {
namespace {

using Segments = std::vector<SegmentReader::Segment>;

std::string with_extension(std::string_view name, std::string_view replacement) {
    name.remove_suffix(extension(name).size());
    return fmt::format("{}{}", name, replacement);
}

/// Appends a segment for each capture of a dataset that lies at `offset` and is `bytes` long.
void append_captures(const SigmfMetadata& metadata, std::uint64_t offset, std::uint64_t bytes, Segments& segments) {
    const std::uint64_t end = offset + bytes - std::min(bytes, metadata.trailing_bytes);
    const std::uint64_t frame_bytes = metadata.format.frame_bytes();
    Header header{.container = Container::sigmf,
                  .title = "SigMF",
                  .format = metadata.format,
                  .content = metadata.content,
                  .sample_rate_hz = metadata.sample_rate_hz,
                  .gap = "its SigMF metadata has no core:sample_rate",
                  .simulated = metadata.simulated};
    std::uint64_t frame = 0;  // Samples before the first capture are played with it.
    for (std::size_t i = 0; i < metadata.captures.size() && (i == 0 || offset < end); ++i) {
        const SigmfCapture& capture = metadata.captures[i];
        if (capture.center_hz) header.center_hz = capture.center_hz == 0.0 ? std::nullopt : capture.center_hz;
        header.start = capture.start;
        if (header.start && metadata.sample_rate_hz > 0.0) {
            header.start->unix_s -= static_cast<double>(capture.first_frame - frame) / *metadata.sample_rate_hz;
        }
        offset = std::min(offset + capture.header_bytes, end);
        const std::uint64_t next_frame =
            i + 1 < metadata.captures.size() ? metadata.captures[i + 1].first_frame : UINT64_MAX;
        const std::uint64_t length =
            next_frame - frame > (end - offset) / frame_bytes ? end - offset : (next_frame - frame) * frame_bytes;
        segments.push_back({header, offset, length});
        offset += length;
        frame = next_frame;
    }
}

std::unique_ptr<Reader> read_segments(std::shared_ptr<ByteSource> source, Segments segments,
                                      const std::vector<std::string>& warnings) {
    auto reader = std::make_unique<SegmentReader>(std::move(source), std::move(segments));
    for (const std::string& warning : warnings) reader->warn(warning);
    return reader;
}

const TarEntry& find_dataset(const std::vector<TarEntry>& entries, const TarEntry& metadata) {
    const std::string name = with_extension(metadata.name, ".sigmf-data");
    const std::string lower = to_lower(name);
    for (const TarEntry& entry : entries) {
        if (entry.name.size() == lower.size() && to_lower(entry.name) == lower) return entry;
    }
    throw Error(fmt::format("the SigMF archive has no {}", quote(name)));
}

}  // namespace

std::optional<std::string> find_sigmf_metadata(Files& files, const std::string& data_name) {
    const std::string_view name = base_name(data_name);
    if (extension(name) == ".sigmf-data") return find_neighbour(files, data_name, with_extension(name, ".sigmf-meta"));
    if (files.is_pipe(data_name)) return std::nullopt;
    return find_neighbour(files, data_name, fmt::format("{}.sigmf-meta", name));
}

std::unique_ptr<Reader> open_sigmf_pair(Files& files, const std::string& metadata_name) {
    const std::shared_ptr<ByteSource> text = files.open(metadata_name);
    const SigmfMetadata metadata = read_sigmf_metadata(*text, 0, text->size().value_or(limits::metadata_bytes));

    const std::string usual = with_extension(base_name(metadata_name), ".sigmf-data");
    const std::string& wanted = metadata.dataset.empty() ? usual : metadata.dataset;
    std::optional<std::string> data_name;
    // "band.cu8.sigmf-meta" is about "band.cu8", whatever the two were once called.
    if (const std::string raw = with_extension(base_name(metadata_name), "");
        !metadata.dataset.empty() && extension(raw) == extension(wanted)) {
        data_name = find_neighbour(files, metadata_name, raw);
    }
    if (!data_name) data_name = find_neighbour(files, metadata_name, wanted);
    if (!data_name) data_name = find_neighbour(files, metadata_name, usual);  // Both were renamed.
    if (!data_name)
        throw Error(
            fmt::format("this is SigMF metadata, and its samples are missing: {} must come with it", quote(wanted)));

    auto source = std::make_shared<BufferedSource>(files.open(*data_name));
    Segments segments;
    append_captures(metadata, 0, source->size().value_or(INT64_MAX), segments);
    return read_segments(std::move(source), std::move(segments), metadata.warnings);
}

std::unique_ptr<Reader> open_sigmf_archive(std::shared_ptr<ByteSource> source) {
    const std::vector<TarEntry> entries = list_tar(*source);
    Segments segments;
    std::vector<std::string> warnings;
    for (const TarEntry& entry : entries) {
        // macOS adds a "._" file of attributes for each real one.
        if (extension(entry.name) != ".sigmf-meta" || base_name(entry.name).starts_with("._")) continue;
        const SigmfMetadata metadata = read_sigmf_metadata(*source, entry.offset, entry.bytes);
        const TarEntry& dataset = find_dataset(entries, entry);
        append_captures(metadata, dataset.offset, dataset.bytes, segments);
        if (segments.size() > limits::captures) {
            throw Error(
                fmt::format("the SigMF archive has more than {} captures, which is the limit", limits::captures));
        }
        warnings.insert(warnings.end(), metadata.warnings.begin(), metadata.warnings.end());
        if (dataset.offset + dataset.bytes > source->size()) {
            warnings.emplace_back("The archive was cut off, and is read as far as it goes.");
        }
    }
    if (segments.empty()) throw Error("the archive holds no .sigmf-meta file: it is cut off, or not SigMF");
    return read_segments(std::move(source), std::move(segments), warnings);
}

}  // namespace navwatch::recording

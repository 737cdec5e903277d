#include "core/recording/open.hpp"

#include <fmt/format.h>

#include <utility>

#include "core/recording/buffered_source.hpp"
#include "core/recording/file_name.hpp"
#include "core/recording/raw.hpp"
#include "core/recording/riff.hpp"
#include "core/recording/sdriq.hpp"
#include "core/recording/sigmf.hpp"
#include "core/recording/tar.hpp"
#include "core/recording/text.hpp"
#include "core/recording/wav.hpp"

namespace navwatch::recording {
namespace {

constexpr std::pair<std::string_view, std::string_view> promised_headers[] = {
    {".wav", "WAV"},   {".rf64", "WAV"}, {".mp3", "MP3"},
    {".flac", "FLAC"}, {".ogg", "Ogg"},  {".sigmf", "SigMF archive"}};

std::shared_ptr<ByteSource> seekable(Files& files, const std::shared_ptr<ByteSource>& source) {
    return source->size() ? source : files.spool(*source);
}

std::unique_ptr<Reader> read_decoded(const CodedAudio& coded, const DecodedAudio& audio) {
    if (audio.channels == 0) throw Error(fmt::format("the {} file has no channels", coded.format));
    const Header header{.container = Container::coded_audio,
                        .title = coded.format,
                        .format = SampleFormat{Encoding::f32, audio.channels},
                        .sample_rate_hz = audio.sample_rate_hz};
    std::optional<std::uint64_t> bytes;
    if (audio.frames) bytes = *audio.frames * header.format->frame_bytes();
    return std::make_unique<SegmentReader>(audio.samples, std::vector<SegmentReader::Segment>{{header}}, bytes);
}

void refuse_unless_raw(const std::string& name, std::string_view head) {
    if (const auto what = identify_other_file(head)) throw Error(fmt::format("it is {}", *what));
    if (head.starts_with("RIFF") && head.size() < 12) throw Error("its WAV header is cut short");
    for (const auto& [ending, format] : promised_headers) {
        if (extension(name) == ending)
            throw Error(fmt::format("it is not a {} file: its header is missing or damaged", format));
    }
}

std::unique_ptr<Reader> open_raw(std::shared_ptr<ByteSource> source, const std::string& name, bool format_known) {
    Header header{.title = "raw", .gap = "it has no header"};
    if (extension(name) == ".sigmf-data") header.gap = "its .sigmf-meta file is missing";
    if (!format_known) {
        // From the middle, because recordings often open with silence.
        constexpr std::size_t stretch_bytes = 1 << 15;
        const std::uint64_t middle = source->size().value_or(0) / 16 * 8;
        header.likely_format = guess_raw_format(read_bytes(*source, middle, stretch_bytes));
    }
    return read_from(std::move(source), header, 0);
}

}  // namespace

std::unique_ptr<Reader> open_recording(Files& files, const std::string& name, Headerless headerless) {
    const std::string ending = extension(name);
    if (ending == ".sigmf-meta") return open_sigmf_pair(files, name);

    const auto source = std::make_shared<BufferedSource>(files.open(name));
    const std::string head = read_bytes(*source, 0, 512);
    if (head.empty()) throw Error("it is empty");
    if (ending == ".sigmf-data") {
        if (const auto metadata = find_sigmf_metadata(files, name)) return open_sigmf_pair(files, *metadata);
    }
    if (const std::optional<CodedAudio> coded = detect_coded_audio(*source)) {
        return read_decoded(*coded, files.decode_audio(name, seekable(files, source)));
    }
    if (is_wav(head)) return open_wav(source);
    if (is_tar(head)) return open_sigmf_archive(seekable(files, source));
    if (is_sdriq(head) || ending == ".sdriq") return open_sdriq(source);

    if (const auto metadata = find_sigmf_metadata(files, name)) return open_sigmf_pair(files, *metadata);
    if (headerless == Headerless::judge) refuse_unless_raw(name, head);
    return open_raw(source, name, headerless == Headerless::accept || read_file_name(name).format);
}

}  // namespace navwatch::recording

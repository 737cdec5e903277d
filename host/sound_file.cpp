#include "host/sound_file.hpp"

#include <fmt/format.h>
#include <sndfile.h>

#include <algorithm>
#include <exception>
#include <utility>
#include <vector>

#include "core/recording/buffered_source.hpp"
#include "core/recording/error.hpp"

namespace navwatch::host {
namespace {

/// A ByteSource as libsndfile's virtual file.
struct VirtualFile {
    std::shared_ptr<recording::ByteSource> bytes;
    /// libsndfile guesses the length of an MP3 without an index from its size and first frame, and reads no further,
    /// though the bit rate may vary. Kept from finding the end, it reads until the data runs out.
    bool hides_end = false;
    sf_count_t position = 0;
    std::exception_ptr failure;  ///< It must not unwind through the C library.

    static VirtualFile& of(void* self) { return *static_cast<VirtualFile*>(self); }
    static sf_count_t length(void* self) { return static_cast<sf_count_t>(of(self).bytes->size().value_or(0)); }
    static sf_count_t tell(void* self) { return of(self).position; }

    static sf_count_t seek(sf_count_t offset, int whence, void* self) {
        if (whence == SEEK_END && of(self).hides_end) return -1;
        const sf_count_t origin = whence == SEEK_SET ? 0 : whence == SEEK_CUR ? tell(self) : length(self);
        if (offset < -origin || offset > SF_COUNT_MAX - origin) return -1;
        return of(self).position = origin + offset;
    }

    static sf_count_t read(void* to, sf_count_t count, void* self) {
        VirtualFile& file = of(self);
        try {
            const std::string got = recording::read_bytes(*file.bytes, file.position, count);
            std::copy(got.begin(), got.end(), static_cast<char*>(to));
            file.position += static_cast<sf_count_t>(got.size());
            return static_cast<sf_count_t>(got.size());
        } catch (const std::exception&) {
            file.failure = std::current_exception();
            return 0;
        }
    }
};

class SoundSource : public recording::ByteSource {
public:
    explicit SoundSource(std::shared_ptr<recording::ByteSource> bytes) {
        file_.bytes = std::move(bytes);
        const std::optional<recording::CodedAudio> coded = detect_coded_audio(*file_.bytes);
        const std::string format = coded ? coded->format : "sound";
        file_.hides_end = format == "MP3";
        SF_VIRTUAL_IO calls{VirtualFile::length, VirtualFile::seek, VirtualFile::read, nullptr, VirtualFile::tell};
        sound_.reset(sf_open_virtual(&calls, SFM_READ, &info_, &file_));
        if (file_.failure) std::rethrow_exception(file_.failure);
        if (sound_) return;
        throw recording::Error(sf_error(nullptr) == SF_ERR_UNRECOGNISED_FORMAT
                                   ? fmt::format("libsndfile cannot decode this {} file: convert it to WAV", format)
                                   : fmt::format("the {} file is damaged or cut off", format));
    }

    [[nodiscard]] const SF_INFO& info() const { return info_; }
    [[nodiscard]] std::optional<std::uint64_t> size() const override { return std::nullopt; }

    std::size_t read(std::uint64_t /*offset*/, std::span<std::uint8_t> out) override {
        if (unread_.empty()) decode_block();
        const std::size_t count = std::min(out.size(), unread_.size());
        std::copy_n(unread_.begin(), count, out.begin());
        unread_ = unread_.subspan(count);
        return count;
    }

private:
    void decode_block() {
        constexpr sf_count_t block_frames = 4096;
        block_.resize(block_frames * info_.channels);
        const sf_count_t frames = std::max<sf_count_t>(sf_readf_float(sound_.get(), block_.data(), block_frames), 0);
        if (file_.failure) std::rethrow_exception(file_.failure);
        // A file that is merely cut off has been read to its last byte, and what it held has been played.
        if (frames == 0 && sf_error(sound_.get()) != SF_ERR_NO_ERROR && file_.position < VirtualFile::length(&file_)) {
            throw recording::Error(fmt::format("it is damaged, and cannot be decoded past byte {}", file_.position));
        }
        unread_ = {reinterpret_cast<const std::uint8_t*>(block_.data()), frames * info_.channels * sizeof(float)};
    }

    VirtualFile file_;
    SF_INFO info_{};
    std::unique_ptr<SNDFILE, decltype(&sf_close)> sound_{nullptr, sf_close};
    std::vector<float> block_;
    std::span<const std::uint8_t> unread_;
};

}  // namespace

recording::DecodedAudio decode_sound_file(std::shared_ptr<recording::ByteSource> bytes) {
    const auto source = std::make_shared<SoundSource>(std::move(bytes));
    const SF_INFO& info = source->info();
    recording::DecodedAudio audio{static_cast<double>(info.samplerate), static_cast<unsigned>(info.channels), source};
    if (info.frames > 0 && info.frames < SF_COUNT_MAX) audio.frames = info.frames;
    return audio;
}

}  // namespace navwatch::host

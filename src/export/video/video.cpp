#include "export/video/video.h"

#include <algorithm>

#include "base/error.h"
#include "export/formats/music_export.h"
#include "export/video/encoders.h"
#include "export/video/ffmpeg.h"
#include "export/video/frame_renderer.h"
#include "export/video/soundtrack.h"
#include "export/video/waiting_frames.h"
#include "scene/animation/note_modulation.h"
#include "scene/animation/tunes.h"

namespace descant {
namespace {

// Each encoder has a fixed number of threads, so that the result is the same on every machine. Fedora's ffmpeg-free has
// OpenH264 in place of x264.
constexpr std::array h264Encoders{Encoder{"libx264", "-preset faster -crf 16 -bf 0 -threads 4"},
                                  Encoder{"libopenh264", "-qmin 22 -qmax 22 -profile:v high -threads 1", true}};
constexpr std::array vp9Encoders{Encoder{"libvpx-vp9", "-cpu-used 5 -crf 22 -b:v 0 -row-mt 1 -threads 4"}};
constexpr std::array pngEncoders{Encoder{"png", "-compression_level 1"}};
constexpr std::array mp4AudioEncoders{Encoder{"aac", "-b:a 192k"}};
constexpr std::array webmAudioEncoders{Encoder{"libopus", "-b:a 160k"}, Encoder{"libvorbis", "-q:a 5"}};

struct Format {
    const char* extension;
    const char* container;
    const char* segmentExtension;
    const char* segmentContainer;
    Encoders video;
    Encoders audio;           ///< Empty if it has no sound.
    const char* alternative;  ///< The extension to suggest if the encoders are missing.
    int maxSide;
};

constexpr std::array formats{
    Format{".mp4", "mp4 -movflags +faststart", ".h264.mp4", "mp4", h264Encoders, mp4AudioEncoders, ".webm", 16384},
    Format{".webm", "webm", ".vp9.mp4", "mp4", vp9Encoders, webmAudioEncoders, ".mp4", 16384},
    Format{".gif", "gif", ".png.mov", "mov", pngEncoders, {}, ".webm", 8192},
};

const Format* formatOf(const Path& path) {
    const auto* const found =
        std::ranges::find_if(formats, [&](const Format& format) { return hasExtension(path, format.extension); });
    return found == formats.end() ? nullptr : found;
}

class Video final : public ExportJob {
public:
    Video(const ExportSettings& settings, const ProgressCallbacks& callbacks, const Format& format)
        : ExportJob(settings, callbacks, format.segmentExtension),
          format_(format),
          frames_(checkedFrameCount(settings)),
          fps_(settings.scene[params::animationFps]) {
        checkLimits();
        chooseEncoders();
    }

    [[nodiscard]] Pieces piecesOf(Shard shard) const override {
        Pieces pieces;
        for (std::size_t segment = 0; segment < segments_.size(); ++segment) {
            if (shard.owns(segment)) pieces.push_back(segment);
        }
        return pieces;
    }

    void plan() override {
        groups_ = planFrameGroups(settings(), callbacks());
        // A segment must be long enough to compress well and repay starting ffmpeg, yet short enough to shard.
        const std::size_t minFrames = std::max(std::clamp<std::size_t>(frames_ / 8, 8, 48),
                                               std::min(frames_ / 40, 20'000'000 / settings().size.area()));
        for (const FrameGroup& group : groups_) {
            if (segments_.empty() || segments_.back().count >= minFrames) segments_.push_back({group.first, 0});
            segments_.back().count += group.count;
        }
    }

private:
    /// A segment that ffmpeg is encoding in the background.
    struct Encoding {
        Encoding(const Video& video, std::size_t number, WaitingFrames claimed)
            : segment(number),
              frames(std::move(claimed)),
              output(video.checkpoints().folder() / video.checkpoints().nameOf(number)),
              ffmpeg(video.checkpoints().folder(), video.encoderArguments(number), output.temporary()) {}

        std::size_t segment;
        WaitingFrames frames;
        AtomicFile output;  ///< Only its temporary file is used.
        Ffmpeg ffmpeg;
    };

    [[nodiscard]] bool isGif() const { return format_.audio.empty(); }
    [[nodiscard]] bool hasSound() const { return !isGif() && !settings().silent; }
    [[nodiscard]] bool hasEvenSides() const {
        return settings().size.width % 2 == 0 && settings().size.height % 2 == 0;
    }
    [[nodiscard]] double seconds() const { return timeOf(settings().scene, frames_); }
    [[nodiscard]] WaitingFrames waitingFrames(std::size_t segment) const {
        return {checkpoints().folder() / (checkpoints().nameOf(segment) + ".rgb"), 3 * settings().size.area()};
    }
    /// True if the video needs 4:4:4 colour. H.264 can use 4:2:0, which players prefer, only if both sides are even.
    [[nodiscard]] bool needsFullChroma() const { return &format_ == formats.data() && !hasEvenSides(); }

    void checkLimits() const {
        const std::string name = settings().path.string();
        if (std::max(settings().size.width, settings().size.height) > format_.maxSide ||
            settings().size.area() > std::size_t{8192} * 8192) {
            throw InputError(
                "cannot write {}: its sides are at most {} pixels, and its area 8192x8192. Numbered PNGs may be larger",
                name, format_.maxSide);
        }
        if (isGif() && fps_ > 100)
            throw InputError("cannot write {}: a GIF has at most 100 frames a second; lower animation.fps", name);
        if (hasSound()) checkSoundLength(seconds());
    }

    void chooseEncoders() {
        const std::string advice = fmt::format("Write a {} instead, or install a fuller ffmpeg", format_.alternative);
        videoEncoder_ = &chooseVideoEncoder(format_.video, settings(), advice);
        if (hasSound())
            audioEncoder_ = &chooseAudioEncoder(format_.audio, settings(), advice + "; --silent needs no sound");
    }

    [[nodiscard]] std::string encoderArguments(std::size_t segment) const {
        // ffmpeg 5 takes the colour tags from the options, and ffmpeg 7 from the frames, which setparams marks.
        const std::string colours =
            isGif() ? ""
                    : fmt::format(
                          "-vf scale=out_color_matrix=bt709:flags=bicubic+accurate_rnd,"
                          "setparams=color_primaries=bt709:color_trc=iec61966-2-1 -pix_fmt {} -colorspace bt709 "
                          "-color_primaries bt709 -color_trc iec61966-2-1 -color_range tv",
                          needsFullChroma() ? "yuv444p" : "yuv420p");
        return fmt::format(
            "-f rawvideo -pixel_format rgb24 -video_size {}x{} -framerate {} -i {} {} -bitexact -c:v {} -f {}",
            settings().size.width, settings().size.height, fps_, waitingFrames(segment).path().filename().string(),
            colours, videoEncoder_->arguments(), format_.segmentContainer);
    }

    void make(const Pieces& pieces, bool /*assemblesNext*/) override {
        videoEncoder_ = &agreeOnVideoEncoder(format_.video, *videoEncoder_, settings(), checkpoints());
        std::vector<std::size_t> frames;
        for (const std::size_t segment : pieces) {
            for (std::size_t frame = segments_[segment].first + waitingFrames(segment).countIntact();
                 frame < segments_[segment].end(); ++frame)
                frames.push_back(frame);
        }
        FrameRenderer frameRenderer(settings(), groups_, frames, callbacks());
        std::optional<Encoding> encoding;
        std::size_t done = 0;
        const auto saveEncoded = [&] {
            if (!encoding) return;
            encoding->ffmpeg.finish(settings().path, [&] {
                callbacks().progress(
                    frames.empty() ? 1 : static_cast<double>(done) / static_cast<double>(frames.size()), "");
            });
            checkpoints().save(encoding->segment, readFileStart(encoding->output.temporary(), SIZE_MAX));
            encoding->frames.remove();
            encoding.reset();
        };
        for (const std::size_t segment : pieces) {
            WaitingFrames waiting = waitingFrames(segment);
            const std::optional<std::size_t> kept = waiting.claim(segments_[segment].count);
            if (!kept) throw RuntimeError("another run is making the same frames of {}", settings().path.string());
            for (std::size_t frame = segments_[segment].first + *kept; frame < segments_[segment].end();
                 ++frame, ++done) {
                waiting.add(frameRenderer.frame(frame).bytes);
                if (encoding && encoding->ffmpeg.hasEnded()) saveEncoded();
            }
            saveEncoded();
            encoding.emplace(*this, segment, std::move(waiting));
        }
        saveEncoded();
    }

    void writeSoundtrack(const Path& path) const {
        const auto shouldContinue = [&](double /*bars*/, double reached) {
            callbacks().progress(1, "composing the soundtrack");
            return reached < seconds();
        };
        const auto playing = [&](double) {
            callbacks().progress(1, "playing the soundtrack");
            return true;
        };
        const auto write = [&](const auto& music) {
            return exportSoundtrack(music, seconds(), path, settings().soundFont, playing);
        };
        const Scene& scene = settings().scene;
        const std::string notice = hasTune(scene) ? write(*sequenceOfTune(scene[params::notesTune]))
                                                  : write(music::soundtrackOf(scene, shouldContinue));
        if (!notice.empty()) callbacks().notice(notice);
    }

    void assemble() override {
        const auto whileWaiting = [&] { callbacks().progress(1, "joining the reels"); };
        std::string list;
        for (std::size_t segment = 0; segment < segments_.size(); ++segment) {
            std::ignore = checkpoints().read(segment);
            // Each length is a difference of rounded times, so that rounding does not add up.
            const auto microsecondsAt = [&](std::size_t frame) {
                return std::llround(1e6 * timeOf(settings().scene, frame));
            };
            list += fmt::format("file {}\nduration {}us\n", checkpoints().nameOf(segment),
                                microsecondsAt(segments_[segment].end()) - microsecondsAt(segments_[segment].first));
        }
        const Path& folder = checkpoints().folder();
        writeFile(folder / checkpoints().nameOf("reels.txt"), list);
        std::string arguments = "-f concat -i " + checkpoints().nameOf("reels.txt");
        if (isGif()) {
            const std::string palette = checkpoints().nameOf("palette.png");
            Ffmpeg(folder, arguments + " -vf palettegen -c:v png -f image2pipe", folder / palette)
                .finish(settings().path, whileWaiting);
            arguments += " -i " + palette + " -lavfi paletteuse=dither=bayer:bayer_scale=4";
        } else if (hasSound()) {
            writeSoundtrack(folder / checkpoints().nameOf("sound.wav"));
            arguments +=
                fmt::format(" -i {} -c:v copy -c:a {}", checkpoints().nameOf("sound.wav"), audioEncoder_->arguments());
        } else {
            arguments += " -c:v copy";
        }
        AtomicFile file(settings().path);
        Ffmpeg(folder, arguments + " -bitexact -f " + format_.container, file.temporary())
            .finish(settings().path, whileWaiting);
        file.commit();
        if (needsFullChroma())
            callbacks().notice(
                "with an odd side, an MP4 needs 4:4:4 colour, which phones and some browsers cannot play; even sides "
                "play everywhere");
        if (isGif() && fps_ > 50) callbacks().notice("browsers slow down a GIF that has over 50 frames a second");
    }

    const Format& format_;
    std::size_t frames_;
    std::vector<FrameGroup> groups_;
    std::vector<FrameGroup> segments_;  ///< Each is the frames of one or more whole groups.
    double fps_;
    const Encoder* videoEncoder_ = nullptr;
    const Encoder* audioEncoder_ = nullptr;  ///< Null without sound.
};

}  // namespace

bool isVideoPath(const Path& path) {
    return formatOf(path) != nullptr;
}

std::unique_ptr<ExportJob> makeVideo(const ExportSettings& settings, const ProgressCallbacks& callbacks) {
    return std::make_unique<Video>(settings, callbacks, *formatOf(settings.path));
}

}  // namespace descant

#include "export/still/poster.h"

#include <fmt/core.h>

#include <future>
#include <map>

#include "base/clock.h"
#include "export/still/band_renderer.h"
#include "families/common/family.h"
#include "scene/animation/note_modulation.h"

namespace descant {
namespace {

/// Work that took less time than this is not worth saving to disk.
constexpr double secondsBeforeCheckpoints = 1;
constexpr std::size_t npyTypeBytes = 3;

class Poster final : public ExportJob {
public:
    Poster(const ExportSettings& settings, const ProgressCallbacks& callbacks, bool isRaw)
        : ExportJob(settings, callbacks, isRaw ? ".values" : ".strip"),
          isRaw_(isRaw),
          stripRows_(rowsPerStrip(settings.size.width)),
          strips_(static_cast<std::size_t>((settings.size.height + stripRows_ - 1) / stripRows_)) {
        const RendererTraits traits = familyOf(settings.scene).makeCpuRenderer()->traits();
        stripsPerBand_ =
            static_cast<std::size_t>(std::max(1, traits.pixelsPerBand / (stripRows_ * settings.size.width)));
        // A renderer that cannot render columns pays as much for a band as for a whole picture, so it gets fewer.
        chunksPerShard_ = traits.supportsColumns ? 4 : 1;
    }

    [[nodiscard]] Pieces piecesOf(Shard shard) const override {
        const std::size_t chunks = chunksPerShard_ * static_cast<std::size_t>(shard.count);
        const std::size_t stripsPerChunk = std::min(stripsPerBand_, (strips_ + chunks - 1) / chunks);
        Pieces pieces;
        for (std::size_t strip = 0; strip < strips_; ++strip) {
            if (shard.owns(strip / stripsPerChunk)) pieces.push_back(strip);
        }
        return pieces;
    }

private:
    void make(const Pieces& pieces, bool assemblesNext) override {
        BandRenderer renderer(settings(), callbacks(), static_cast<double>(pieces.size()));
        const double savesFrom = assemblesNext ? now() + secondsBeforeCheckpoints : 0;
        std::future<void> storing;
        for (std::size_t at = 0, count = 0; at < pieces.size(); at += count) {
            const std::size_t first = pieces[at];
            for (count = 1;
                 count < stripsPerBand_ && at + count < pieces.size() && pieces[at + count] == first + count;)
                ++count;
            RenderRequest band{.scene = modulated(settings().scene),
                               .size = settings().size,
                               .firstRow = static_cast<int>(first) * stripRows_};
            band.rows = std::min(static_cast<int>(count) * stripRows_, band.size.height - band.firstRow);
            if (isRaw_ && assemblesNext && count == strips_) {
                band.output = RenderRequest::Output::Raw;
                rawPicture_ = renderer.raw(band, static_cast<double>(count));
                return;
            }
            auto strips = renderBand(renderer, band, static_cast<double>(count));
            if (storing.valid()) storing.get();
            const bool keepsInMemory = now() < savesFrom || (assemblesNext && count == pieces.size());
            storing = std::async(std::launch::async, [this, first, keepsInMemory, strips = std::move(strips)] {
                store(first, strips(), keepsInMemory);
            });
        }
        storing.get();
    }

    /// Renders a band, and returns a function that encodes it into strips. That function may run on any thread.
    std::function<std::vector<std::string>()> renderBand(BandRenderer& renderer, RenderRequest band,
                                                         double work) const {
        if (!isRaw_) {
            band.samples = settings().samples;
            return [rows = renderer.rows(band, settings().bits, work)] { return compressStrips(rows); };
        }
        band.output = RenderRequest::Output::Raw;
        RawValues raw = renderer.raw(band, work);
        const std::size_t stripBytes =
            raw.bytes.size() / static_cast<std::size_t>(band.rows) * static_cast<std::size_t>(stripRows_);
        return [stripBytes, raw = std::move(raw)] {
            std::vector<std::string> strips;
            for (std::size_t at = 0; at < raw.bytes.size(); at += stripBytes)
                strips.emplace_back(raw.type).append(raw.bytes, at, stripBytes);
            return strips;
        };
    }

    void store(std::size_t first, std::vector<std::string> strips, bool keepsInMemory) {
        for (std::string& strip : strips) inMemory_[first++] = std::move(strip);
        if (keepsInMemory) return;
        for (auto& [number, strip] : std::exchange(inMemory_, {})) checkpoints().save(number, std::move(strip));
    }

    void assemble() override {
        AtomicFile file(settings().path);
        if (rawPicture_) {
            file.write(npyHeader(rawPicture_->type, settings().size));
            file.write(rawPicture_->bytes);
            return file.commit();
        }
        std::optional<PngWriter> png;
        if (!isRaw_) png.emplace(file, settings().size, settings().bits, settings().scene);
        for (std::size_t number = 0; number < strips_; ++number) {
            const std::string strip =
                inMemory_.contains(number) ? std::move(inMemory_[number]) : checkpoints().read(number);
            if (png) {
                png->write(strip);
            } else {
                if (number == 0) file.write(npyHeader(strip.substr(0, npyTypeBytes), settings().size));
                file.write(std::string_view(strip).substr(npyTypeBytes));
            }
            callbacks().progress(1, "joining the strips");
        }
        if (png) png->finish();
        file.commit();
    }

    /// The values of a picture that fitted in one band, and so was not cut into strips.
    std::optional<RawValues> rawPicture_;
    bool isRaw_;
    int stripRows_;
    std::size_t strips_;
    std::size_t stripsPerBand_ = 1;
    std::size_t chunksPerShard_ = 1;
    std::map<std::size_t, std::string> inMemory_;
};

}  // namespace

std::string npyHeader(const std::string& type, Size size) {
    const std::string description =
        fmt::format("{{'descr': '{}', 'fortran_order': False, 'shape': ({}, {}), }}", type, size.height, size.width);
    return std::string("\x93NUMPY\x01\x00\x76\x00", 10) + fmt::format("{:117}\n", description);
}

std::unique_ptr<ExportJob> makePoster(const ExportSettings& settings, const ProgressCallbacks& callbacks) {
    return std::make_unique<Poster>(settings, callbacks, hasExtension(settings.path, ".npy"));
}

}  // namespace descant

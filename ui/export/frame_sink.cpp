#include "ui/export/frame_sink.hpp"

#include <QFile>
#include <QProcess>
#include <QStandardPaths>
#include <chrono>
#include <future>

#include "core/io/atomic_file.hpp"
#include "ui/export/files.hpp"

namespace undular::ui {
namespace {

QString ffmpeg_program() {
    return QStandardPaths::findExecutable("ffmpeg");
}

QStringList encoding_arguments(MovieFormat format) {
    if (format == MovieFormat::gif) {
        // The palette comes from the samples alone. Taken from all frames, it would have ffmpeg hold them
        // all.
        const QString filter =
            "split[a][b];[a]trim=end_frame=%1,palettegen=max_colors=128[palette];"
            "[b]trim=start_frame=%1,setpts=PTS-STARTPTS[film];[film][palette]paletteuse=dither=none";
        return {"-filter_complex", filter.arg(FrameSink::sample_count), "-f", "gif"};
    }
    // Players need 4:2:0 colour, which needs even sides.
    const QString options =
        "-vf crop=trunc(iw/2)*2:trunc(ih/2)*2:0:0,scale=out_color_matrix=bt709 -pix_fmt yuv420p "
        "-colorspace bt709 -crf 16 -preset veryfast -movflags +faststart -f mp4";
    return options.split(' ');
}

class FfmpegSink : public FrameSink {
public:
    explicit FfmpegSink(const Movie& movie)
        : path_(path_of(movie.path)), format_(movie.format), file_(path_) {
        const QSize size = movie.figure.size;
        const QString input =
            "-loglevel error -y -f rawvideo -pixel_format rgb32 -video_size %1x%2 -framerate %3 -i pipe:0";
        QStringList arguments = input.arg(size.width()).arg(size.height()).arg(movie.fps).split(' ');
        // With its protocol spelt out, no name can be taken for an option or for another protocol.
        arguments << encoding_arguments(format_) << "file:" + name_of_path(file_.temporary_path());
        process_.start(ffmpeg_program(), arguments);
    }
    FfmpegSink(const FfmpegSink&) = delete;
    FfmpegSink& operator=(const FfmpegSink&) = delete;
    FfmpegSink(FfmpegSink&&) = delete;
    FfmpegSink& operator=(FfmpegSink&&) = delete;
    ~FfmpegSink() override {
        process_.kill();
        process_.waitForFinished();
    }

    bool ready() override {
        if (process_.state() == QProcess::NotRunning) {
            fail();
        }
        return process_.bytesToWrite() == 0;
    }

    void show_sample(const QImage& image) override {
        if (format_ == MovieFormat::gif) {
            write(image);
        }
    }

    void write(const QImage& image) override {
        process_.write(reinterpret_cast<const char*>(image.constBits()), image.sizeInBytes());
    }

    bool finish() override {
        process_.closeWriteChannel();
        if (process_.state() != QProcess::NotRunning) {
            return false;
        }
        // ffmpeg can report a full disk while it closes the file, and still exit with 0.
        complaints_ += process_.readAllStandardError();
        if (process_.exitStatus() != QProcess::NormalExit || process_.exitCode() != 0 ||
            !complaints_.isEmpty()) {
            fail();
        }
        file_.commit();
        return true;
    }

private:
    [[noreturn]] void fail() {
        complaints_ += process_.readAllStandardError();
        const QString first = QString::fromLocal8Bit(complaints_).trimmed().section('\n', 0, 0);
        const QString cause =
            first.isEmpty() ? "ffmpeg ended before the movie was whole" : "ffmpeg says: " + first;
        throw WriteError(path_, cause.toStdString());
    }

    std::filesystem::path path_;
    MovieFormat format_;
    AtomicFile file_;
    QProcess process_;
    QByteArray complaints_;
};

class PngSink : public FrameSink {
public:
    explicit PngSink(QString path) : path_(std::move(path)) {
        check_writable(path_of(png_frame_name(path_, 1)));
    }

    bool ready() override {
        if (writing_.valid() && writing_.wait_for(std::chrono::seconds(0)) == std::future_status::ready) {
            writing_.get();
        }
        return !writing_.valid();
    }

    /// Compressing a frame takes longer than a window may stand still.
    void write(const QImage& image) override {
        writing_ = std::async(std::launch::async, write_png, png_frame_name(path_, ++written_), image);
    }

    /// The last frames of a longer movie of the same name would pass for the end of this one.
    bool finish() override {
        if (!ready()) {
            return false;
        }
        for (int stale = written_ + 1; QFile::remove(png_frame_name(path_, stale)); ++stale) {
        }
        return true;
    }

private:
    QString path_;
    int written_ = 0;
    std::future<void> writing_;
};

}  // namespace

bool ffmpeg_available() {
    return !ffmpeg_program().isEmpty();
}

std::unique_ptr<FrameSink> make_frame_sink(const Movie& movie) {
    if (movie.format == MovieFormat::png_frames) {
        return std::make_unique<PngSink>(movie.path);
    }
    return std::make_unique<FfmpegSink>(movie);
}

}  // namespace undular::ui

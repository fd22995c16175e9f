#include "ui/export/files.hpp"

#include <QBuffer>
#include <QFile>

#include "core/io/atomic_file.hpp"

namespace undular::ui {

std::filesystem::path path_of(const QString& name) {
    return QFile::encodeName(name).toStdString();
}

QString name_of_path(const std::filesystem::path& path) {
    return QFile::decodeName(path.string().c_str());
}

QString png_frame_name(const QString& path, int number) {
    const QString stem = path.endsWith(".png", Qt::CaseInsensitive) ? path.chopped(4) : path;
    return stem + "-" + QString::number(number).rightJustified(4, '0') + ".png";
}

void write_bytes(const QString& path, const QByteArray& bytes) {
    write_file(path_of(path), {bytes.constData(), static_cast<std::size_t>(bytes.size())});
}

void write_png(const QString& path, const QImage& image) {
    QBuffer buffer;
    if (!image.save(&buffer, "PNG")) {
        throw WriteError(path_of(path), "the picture could not be encoded");
    }
    write_bytes(path, buffer.data());
}

}  // namespace undular::ui

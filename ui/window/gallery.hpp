#pragma once

#include <QWidget>
#include <vector>

class QAbstractButton;

class QScrollArea;

namespace undular {
struct Preset;
}

namespace undular::ui {

/// The examples as cards with thumbnails, chapter by chapter.
class Gallery : public QWidget {
    Q_OBJECT

public:
    explicit Gallery(QAction* leave);

signals:
    void chosen(const undular::Preset& preset);

protected:
    void resizeEvent(QResizeEvent* event) override;

private:
    struct Chapter {
        QWidget* heading = nullptr;
        std::vector<QAbstractButton*> cards;
    };

    void add_chapter(const QString& name);

    QScrollArea* area_;

    std::vector<Chapter> chapters_;
};

}  // namespace undular::ui

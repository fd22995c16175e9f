#include <gtest/gtest.h>

#include <QApplication>

#include "ui/controls/style.hpp"

int main(int argc, char** argv) {
    testing::InitGoogleTest(&argc, argv);
    if (!qEnvironmentVariableIsSet("QT_QPA_PLATFORM")) {
        qputenv("QT_QPA_PLATFORM", "offscreen");
    }
    QApplication::setAttribute(Qt::AA_DontUseNativeDialogs);
    const QApplication application(argc, argv);
    QApplication::setOrganizationName("undular-tests");
    undular::ui::set_appearance(undular::ui::Appearance::light);
    return RUN_ALL_TESTS();
}

#pragma once

#include <QString>
#include <string_view>

#include "core/problem/numerics.hpp"

namespace undular::ui {

QString to_qt(std::string_view utf8);

QString method_text(Method method);
/// A phrase with a capital and a full stop.
QString sentence_of(std::string_view phrase);

// Qt finds markup in these places unless it is kept from doing so.
QString plain_tooltip(const QString& text);
QString plain_menu_text(QString text);

}  // namespace undular::ui

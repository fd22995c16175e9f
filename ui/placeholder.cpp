namespace undular::ui {}

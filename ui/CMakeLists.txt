find_package(Qt6 6.2 REQUIRED COMPONENTS Widgets PrintSupport Svg)
find_package(QCustomPlotQt6 REQUIRED)

file(GLOB_RECURSE sources CONFIGURE_DEPENDS *.cpp *.hpp)
add_library(undular_ui STATIC ${sources})
set_target_properties(undular_ui PROPERTIES AUTOMOC ON)
# The time goes into Qt and the core, so a higher level here would only lengthen the build.
target_compile_options(undular_ui PRIVATE $<$<CONFIG:Release>:-O1>)
target_link_libraries(undular_ui
    PUBLIC undular_core Qt6::Widgets Qt6::PrintSupport Qt6::Svg QCustomPlotQt6::QCustomPlotQt6)

cmake_minimum_required(VERSION 3.22)
project(UndularExample LANGUAGES CXX)

find_package(Undular 0.1 REQUIRED)
add_executable(soliton soliton.cpp)
target_link_libraries(soliton PRIVATE Undular::undular)

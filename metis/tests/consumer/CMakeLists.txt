# A user's project, which relinks a METIS program to the installed Sunder.
cmake_minimum_required(VERSION 3.21)
project(MetisConsumer C)

find_package(Sunder REQUIRED)
add_executable(consumer ../meshes.c)
target_link_libraries(consumer PRIVATE Sunder::metis)

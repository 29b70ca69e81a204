# The benchmarks. bench/run builds and runs them.
foreach(folder molecules graphs)
    if(EXISTS ${CMAKE_CURRENT_SOURCE_DIR}/${folder}/CMakeLists.txt)
        add_subdirectory(${folder})
    endif()
endforeach()

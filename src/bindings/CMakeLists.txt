# Each binding leaves itself out, with a message, when its host is not installed.
file(GLOB bindings CONFIGURE_DEPENDS */CMakeLists.txt)
foreach(binding ${bindings})
    get_filename_component(folder ${binding} DIRECTORY)
    add_subdirectory(${folder})
endforeach()

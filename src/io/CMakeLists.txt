# Libraries that the readers and writers need.
find_package(ZLIB REQUIRED)
find_package(Iconv REQUIRED)
find_library(ZSTD_LIBRARY zstd REQUIRED)
target_link_libraries(equimol PRIVATE ZLIB::ZLIB Iconv::Iconv ${ZSTD_LIBRARY})

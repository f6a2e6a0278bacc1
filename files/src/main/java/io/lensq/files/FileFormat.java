package io.lensq.files;

/** The kinds of file, as {@code --format} names them. */
enum FileFormat {
    TABLE,
    MTX,
    NPY,
    LIBSVM,
    JSON,
    ARFF,
    VW
}

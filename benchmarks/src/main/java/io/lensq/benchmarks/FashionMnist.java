package io.lensq.benchmarks;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.ToDoubleFunction;
import java.util.zip.GZIPInputStream;

/** Zalando Research's pictures of clothing, as Debian's dataset-fashion-mnist installs them. The target is 1 for shoes. */
final class FashionMnist {
    static final int PIXELS = 784;
    static final Path FOLDER = Path.of(System.getProperty("fashion.mnist", "/usr/share/datasets/fashion-mnist"));

    private final byte[] pixels;
    private final byte[] classes;

    /** The part is "train" or "t10k". */
    FashionMnist(String part) throws IOException {
        pixels = read(part + "-images-idx3-ubyte.gz", 16);
        classes = read(part + "-labels-idx1-ubyte.gz", 8);
    }

    /** Says so if it is not. */
    static boolean isInstalled() {
        if (!Files.isDirectory(FOLDER)) {
            System.err.println("Skipping Fashion-MNIST: install dataset-fashion-mnist, or set -Dfashion.mnist=FOLDER.");
        }
        return Files.isDirectory(FOLDER);
    }

    private static byte[] read(String file, int header) throws IOException {
        try (InputStream in = new GZIPInputStream(Files.newInputStream(FOLDER.resolve(file)))) {
            in.skipNBytes(header);
            return in.readAllBytes();
        }
    }

    int size() {
        return classes.length;
    }

    double[] row(int index) {
        double[] row = new double[PIXELS];
        for (int j = 0; j < PIXELS; j++) {
            row[j] = pixels[index * PIXELS + j] & 0xFF;
        }
        return row;
    }

    double target(int index) {
        return classes[index] == 5 || classes[index] == 7 || classes[index] == 9 ? 1 : 0;
    }

    double rootMeanSquareError(ToDoubleFunction<double[]> predictor) {
        double sum = 0;
        for (int i = 0; i < size(); i++) {
            sum += Math.pow(predictor.applyAsDouble(row(i)) - target(i), 2);
        }
        return Math.sqrt(sum / size());
    }
}

package io.lensq.files.input;

/** A file or a topic, as messages name it and the places in it. */
public interface Origin {
    String name();

    /** As in "line 7". */
    String place(long number);

    default BadFileException error(String problem) {
        return new BadFileException(name() + ": " + problem);
    }

    default BadFileException error(long number, String problem) {
        return error(place(number), problem);
    }

    default BadFileException error(String place, String problem) {
        return new BadFileException(name() + ", " + place + ": " + problem);
    }
}

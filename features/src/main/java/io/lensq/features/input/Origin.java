package io.lensq.features.input;

/** A file or a topic, as messages name it and the places in it. */
public interface Origin {
    String name();

    /** As in "line 7". */
    String place(long number);

    default BadInputException error(String problem) {
        return new BadInputException(name() + ": " + problem);
    }

    default BadInputException error(long number, String problem) {
        return error(place(number), problem);
    }

    default BadInputException error(String place, String problem) {
        return new BadInputException(name() + ", " + place + ": " + problem);
    }
}

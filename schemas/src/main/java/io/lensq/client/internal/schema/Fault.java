package io.lensq.client.internal.schema;

/** What is wrong with a value. It gathers the value's place on its way up, so that good records pay nothing. */
public final class Fault extends RuntimeException {
    private static final long serialVersionUID = 1L;

    private final String place;
    private final String predicate;

    /** The predicate continues a sentence whose subject is the value: "must be a number". */
    public Fault(String predicate) {
        this("", predicate);
    }

    private Fault(String place, String predicate) {
        super(null, null, false, false);
        this.place = place;
        this.predicate = predicate;
    }

    public static Fault tooManyEntries() {
        return new Fault("has more than " + Limits.ENTRIES + " entries; split it over several records");
    }

    public static Fault repeated(String key) {
        return new Fault("has " + UserText.quote(key) + " twice; give it once");
    }

    public Fault inField(String name) {
        return new Fault("." + name + place, predicate);
    }

    public Fault atIndex(int index) {
        return new Fault("[" + index + "]" + place, predicate);
    }

    public Fault atKey(String key) {
        return new Fault("[" + UserText.quote(key) + "]" + place, predicate);
    }

    @Override
    public String getMessage() {
        return (place.isEmpty() ? "the record" : place.substring(1)) + " " + predicate;
    }
}

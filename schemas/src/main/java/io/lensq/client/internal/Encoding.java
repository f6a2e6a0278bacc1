package io.lensq.client.internal;

/** How records are written. They are always read in any encoding. */
public enum Encoding {
    /** Single-object encoding, or Schema Registry framing if a registry is configured. */
    AVRO,
    JSON
}

package io.lensq.client.internal.registry;

import org.apache.kafka.common.errors.RetriableException;

/** The Schema Registry gave no usable answer. The record may well be good: try it again. */
public final class RegistryUnavailableException extends RetriableException {
    private static final long serialVersionUID = 1L;

    public RegistryUnavailableException(String message) {
        super(message);
    }
}

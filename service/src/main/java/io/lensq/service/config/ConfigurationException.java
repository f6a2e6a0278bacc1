package io.lensq.service.config;

/** A setting that cannot be used. The message names the place, and never a value that may be secret. */
public final class ConfigurationException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    ConfigurationException(String message) {
        super(message);
    }
}

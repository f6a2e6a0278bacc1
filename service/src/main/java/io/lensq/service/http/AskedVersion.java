package io.lensq.service.http;

import com.sun.net.httpserver.HttpExchange;
import io.lensq.client.internal.schema.UserText;
import org.jspecify.annotations.Nullable;

/** The version that {@code ?version=} names, if it does. Only the latest is kept, so any other is not found. */
record AskedVersion(@Nullable Long version) {
    static AskedVersion of(HttpExchange request) {
        String text = View.parameters(request.getRequestURI().getRawQuery()).get("version");
        if (text != null && !text.matches("\\d{1,18}")) {
            throw new Refusal(400, "The version must be a whole number, not " + UserText.quote(text) + ".");
        }
        return new AskedVersion(text == null ? null : Long.valueOf(text));
    }

    void require(String model, long served) {
        if (version != null && version != served) {
            throw new Refusal(
                    404,
                    "Version " + version + " of " + model + " is not served. Only the latest is, and that is " + served
                            + ".");
        }
    }
}

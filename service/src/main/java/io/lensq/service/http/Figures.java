package io.lensq.service.http;

import io.lensq.common.Scalar;
import java.math.BigDecimal;
import java.math.MathContext;
import java.time.Duration;
import java.time.Instant;
import java.util.Locale;

/** Numbers and times as a person would write them. */
final class Figures {

    private Figures() {}

    static String count(long n) {
        return String.format(Locale.ROOT, "%,d", n);
    }

    /** A count in at most five characters. */
    static String brief(double n) {
        String[] units = {"", "k", "M", "G", "T"};
        int unit = 0;
        double scaled = n;
        while (scaled >= 999.5 && unit < units.length - 1) {
            scaled /= 1000;
            unit++;
        }
        return (unit == 0 && n >= 10 ? String.valueOf(Math.round(n)) : number(scaled)) + units[unit];
    }

    static String number(double x) {
        return number(x, 3);
    }

    static String number(double x, int digits) {
        if (!Double.isFinite(x)) {
            return "–";
        }
        double size = Math.abs(x);
        String text = size == 0 || (size >= 1e-3 && size < 1e6)
                ? new BigDecimal(x)
                        .round(new MathContext(digits))
                        .stripTrailingZeros()
                        .toPlainString()
                : String.format(Locale.ROOT, "%." + (digits - 1) + "e", x).replaceFirst("\\.?0*e\\+?(-?)0*", "e$1");
        return text.replace('-', '−');
    }

    static String number(Scalar z) {
        return z.im() == 0
                ? number(z.re())
                : number(z.re()) + (z.im() < 0 ? " − " : " + ") + number(Math.abs(z.im())) + "i";
    }

    static String ago(Instant then, Instant now) {
        long seconds = Duration.between(then, now).toSeconds();
        if (seconds < 1) {
            return "now";
        }
        if (seconds < 120) {
            return seconds + " s ago";
        }
        if (seconds < 2 * 3600) {
            return seconds / 60 + " min ago";
        }
        return seconds < 48 * 3600 ? seconds / 3600 + " h ago" : seconds / 86_400 + " d ago";
    }
}

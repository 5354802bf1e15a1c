package org.genresub.core.internal.text;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.regex.Pattern;

/** Numbers as text, the same in every locale and Java release. */
public final class Numbers {
    private static final Pattern NUMBER = Pattern.compile("[+-]?+(?:\\d++\\.?+\\d*+|\\.\\d++)(?:[eE][+-]?+\\d++)?+");

    private Numbers() {}

    /** Whether the text is a plain decimal number, unlike "NaN", "1d" or "0x1p3", which Java also parses. */
    public static boolean isNumber(String text) {
        return NUMBER.matcher(text).matches();
    }

    /** The shortest of 15, 16 or 17 digits that reads back as the same double, without trailing zeros. */
    public static String exact(double value) {
        if (!Double.isFinite(value)) {
            return Double.toString(value);
        }
        BigDecimal whole = new BigDecimal(value);
        for (int digits = 15; ; digits++) {
            String text = text(whole.round(new MathContext(digits)).stripTrailingZeros(), -5, 16);
            if (digits == 17 || Double.parseDouble(text) == value) {
                return text;
            }
        }
    }

    /** The value to so many significant digits, for reading. */
    public static String rounded(double value, int digits) {
        if (!Double.isFinite(value)) {
            return Double.toString(value);
        }
        return text(new BigDecimal(value).round(new MathContext(digits)).stripTrailingZeros(), -5, 7);
    }

    /** A count with thousands separators, or in scientific form where it is huge. */
    public static String count(double value) {
        if (!(value < 1e15)) {
            return rounded(value, 2);
        }
        StringBuilder digits = new StringBuilder(Long.toString(Math.round(value)));
        for (int at = digits.length() - 3; at > 0; at -= 3) {
            digits.insert(at, ',');
        }
        return digits.toString();
    }

    private static String text(BigDecimal value, int leastExponent, int exponentLimit) {
        int exponent = value.precision() - value.scale() - 1;
        if (value.signum() == 0 || (exponent >= leastExponent && exponent < exponentLimit)) {
            return value.toPlainString();
        }
        return value.scaleByPowerOfTen(-exponent).toPlainString() + "e" + exponent;
    }
}

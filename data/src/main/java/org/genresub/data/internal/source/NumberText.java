package org.genresub.data.internal.source;

import ch.randelshofer.fastdoubleparser.JavaDoubleParser;

/**
 * Reads numbers as people write them: either decimal mark, thousands separators, an exponent, a currency or percent
 * sign, and brackets for a negative amount. It keeps the last cell's digits, so it is for one thread.
 */
public final class NumberText {
    /** The decimal marks under which a text is a number. */
    public enum Notation {
        /** 12: the same number under both. */
        ANY,
        /** 1.5 or 1,234.5. */
        POINT,
        /** 1,5 or 1.234,5. */
        COMMA,
        /** 1.234: a different number under each. */
        POINT_OR_THOUSANDS,
        /** 1,234: a different number under each. */
        COMMA_OR_THOUSANDS,
        NOT_A_NUMBER
    }

    public static final char NO_SIGN = 0;
    private static final int LONGEST = 400;

    /** The number in Java's own form. */
    private final char[] plain = new char[LONGEST + 8];

    private int length;
    private char sign;
    private char[] text = {};
    private int at;
    private int end;

    Notation notation(char[] cell, int from, int to) {
        Notation simple = simpleNotation(cell, from, to);
        if (simple != Notation.NOT_A_NUMBER) {
            return simple;
        }
        boolean point = rewrite(cell, from, to, '.');
        boolean comma = rewrite(cell, from, to, ',');
        if (point != comma) {
            return point ? Notation.POINT : Notation.COMMA;
        }
        for (int i = from; point && i < to; i++) {
            if (narrow(cell[i]) == '.' || narrow(cell[i]) == ',') {
                return narrow(cell[i]) == '.' ? Notation.POINT_OR_THOUSANDS : Notation.COMMA_OR_THOUSANDS;
            }
        }
        return point ? Notation.ANY : Notation.NOT_A_NUMBER;
    }

    /** The number under the given decimal mark, or NaN if there is none. 12% is 0.12, as a workbook stores it. */
    double value(char[] cell, int from, int to, char mark) {
        Notation simple = simpleNotation(cell, from, to);
        if (simple == Notation.ANY || (simple != Notation.NOT_A_NUMBER && mark == '.')) {
            sign = NO_SIGN;
            return JavaDoubleParser.parseDouble(cell, from, to - from);
        }
        return rewrite(cell, from, to, mark) ? JavaDoubleParser.parseDouble(plain, 0, length) : Double.NaN;
    }

    /** The currency or percent sign of the last value. */
    char sign() {
        return sign;
    }

    /** Settles the usual cell, digits with at most a minus and a point, in one quick look. */
    private static Notation simpleNotation(char[] cell, int from, int to) {
        int first = from < to && cell[from] == '-' ? from + 1 : from;
        int point = -1;
        for (int i = first; i < to; i++) {
            if (!isDigit(cell[i])) {
                if (cell[i] != '.' || point >= 0) {
                    return Notation.NOT_A_NUMBER;
                }
                point = i;
            }
        }
        if (to - first <= (point < 0 ? 0 : 1)) {
            return Notation.NOT_A_NUMBER;
        }
        if (point < 0) {
            return Notation.ANY;
        }
        boolean couldGroup = to - point == 4 && point > first && point - first <= 3 && cell[first] != '0';
        return couldGroup ? Notation.POINT_OR_THOUSANDS : Notation.POINT;
    }

    /** Fills {@code plain}, and returns whether the cell is a number under this mark. */
    private boolean rewrite(char[] cell, int from, int to, char mark) {
        if (to - from > LONGEST || from == to) {
            return false;
        }
        boolean bracketed = to - from > 2 && cell[from] == '(' && cell[to - 1] == ')';
        text = cell;
        // Exports write ="12" or '12 to keep a spreadsheet from changing the cell.
        boolean formula = to - from > 3 && cell[from] == '=' && cell[from + 1] == '"' && cell[to - 1] == '"';
        at = from + (formula ? 2 : bracketed || cell[from] == '\'' ? 1 : 0);
        end = bracketed || formula ? to - 1 : to;
        length = 0;
        sign = NO_SIGN;
        takeCurrency();
        if (bracketed || peek() == '-') {
            plain[length++] = '-';
        }
        at += !bracketed && (peek() == '-' || peek() == '+') ? 1 : 0;
        takeCurrency();
        int digits = takeWholePart(mark);
        if (digits >= 0 && peek() == mark) {
            at++;
            plain[length++] = '.';
            // "8," is the end of a cell in a list, not a number.
            digits = mark == ',' && !isDigit(peek()) ? -1 : digits + takeDigits();
        }
        if (digits <= 0) {
            return false;
        }
        boolean fortran = peek() == 'D' && at + 1 < end && (text[at + 1] == '+' || text[at + 1] == '-');
        if (peek() == 'e' || peek() == 'E' || fortran) {
            return takeExponent() && at == end;
        }
        skipSpaces();
        if (peek() == '%' && sign == NO_SIGN) {
            at++;
            sign = '%';
            "e-2".getChars(0, 3, plain, length);
            length += 3;
        }
        takeCurrency();
        return at == end;
    }

    /** Returns the number of digits, or −1 unless they are grouped as in 1,234,567 or India's 12,34,567. */
    private int takeWholePart(char mark) {
        char first = peek();
        int digits = takeDigits();
        char separator = peek();
        if (separator == mark || ".,' ".indexOf(separator) < 0 || at + 1 >= end || !isDigit(narrow(text[at + 1]))) {
            return digits;
        }
        if (digits == 0 || digits > 3 || first == '0') {
            return -1;
        }
        int inner = 0;
        while (true) {
            at++;
            int group = takeDigits();
            digits += group;
            if (peek() != separator || at + 1 >= end || !isDigit(narrow(text[at + 1]))) {
                return group == 3 ? digits : -1;
            }
            if ((group != 3 && (group != 2 || separator != ',')) || (inner != 0 && group != inner)) {
                return -1;
            }
            inner = group;
        }
    }

    private boolean takeExponent() {
        at++;
        plain[length++] = 'e';
        if (peek() == '-' || peek() == '+') {
            plain[length++] = peek();
            at++;
        }
        return takeDigits() > 0;
    }

    private int takeDigits() {
        int before = length;
        for (; isDigit(peek()); at++) {
            plain[length++] = peek();
        }
        return length - before;
    }

    private void takeCurrency() {
        if (sign == NO_SIGN && !isDigit(peek()) && Character.getType(peek()) == Character.CURRENCY_SYMBOL) {
            sign = peek();
            at++;
            skipSpaces();
        }
    }

    private void skipSpaces() {
        while (peek() == ' ') {
            at++;
        }
    }

    private char peek() {
        return at < end ? narrow(text[at]) : '\0';
    }

    /** The ASCII character for a full-width one, a typeset minus or apostrophe, or a no-break space. */
    private static char narrow(char c) {
        if (c < 0x80) {
            return c;
        }
        if (c >= 0xff01 && c <= 0xff5e) {
            return (char) (c - 0xff01 + '!');
        }
        return c == 0x2212 || c == 0x2013 ? '-' : c == 0x2019 ? '\'' : Character.isSpaceChar(c) ? ' ' : c;
    }

    private static boolean isDigit(char c) {
        return c >= '0' && c <= '9';
    }
}

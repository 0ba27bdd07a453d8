package dev.ringdown.recording.arrays;

import dev.ringdown.api.Internal;
import java.math.BigDecimal;
import java.nio.ByteBuffer;
import java.util.function.IntToDoubleFunction;
import java.util.function.IntToLongFunction;
import java.util.function.IntUnaryOperator;

/** An array's numbers, by their place in it. */
@Internal
public interface Values {
    double at(int index);

    /** The number as a table's cell, with all its digits. */
    default String text(int index) {
        double value = at(index);
        return value == (double) (long) value ? Long.toString((long) value) : Double.toString(value);
    }

    /** Whether the array's type says that these are times, which are then in seconds. */
    default boolean areTimes() {
        return false;
    }

    /** The same numbers, each found at another index. */
    default Values indexed(IntUnaryOperator place) {
        Values all = this;
        return new Values() {
            @Override
            public double at(int index) {
                return all.at(place.applyAsInt(index));
            }

            @Override
            public String text(int index) {
                return all.text(place.applyAsInt(index));
            }

            @Override
            public boolean areTimes() {
                return all.areTimes();
            }
        };
    }

    /** Whole numbers that a double may not hold, such as nanoseconds since 1970. */
    static Values ofLongs(IntToLongFunction longs) {
        return new Values() {
            @Override
            public double at(int index) {
                return (double) longs.applyAsLong(index);
            }

            @Override
            public String text(int index) {
                return Long.toString(longs.applyAsLong(index));
            }
        };
    }

    /** Times as counts of a tick. The least long is no time. */
    static Values ofTimes(IntToLongFunction ticks, BigDecimal tickSeconds) {
        double tick = tickSeconds.doubleValue();
        return new Values() {
            @Override
            public double at(int index) {
                long count = ticks.applyAsLong(index);
                return count == Long.MIN_VALUE ? Double.NaN : (double) count * tick;
            }

            @Override
            public String text(int index) {
                long count = ticks.applyAsLong(index);
                return count == Long.MIN_VALUE
                        ? "NaN"
                        : tickSeconds.multiply(BigDecimal.valueOf(count)).toPlainString();
            }

            @Override
            public boolean areTimes() {
                return true;
            }
        };
    }

    /** Numbers by the offset of their first byte. The type is f, i or u, and a width in bytes. */
    static Values ofBytes(ByteBuffer bytes, String type) {
        if (type.equals("i8")) {
            return ofLongs(bytes::getLong);
        }
        IntToDoubleFunction at = switch (type) {
            case "f2" -> i -> half(bytes.getShort(i));
            case "f4" -> bytes::getFloat;
            case "f8" -> bytes::getDouble;
            case "i1" -> bytes::get;
            case "i2" -> bytes::getShort;
            case "i4" -> bytes::getInt;
            case "u1" -> i -> Byte.toUnsignedInt(bytes.get(i));
            case "u2" -> i -> Short.toUnsignedInt(bytes.getShort(i));
            case "u4" -> i -> (double) Integer.toUnsignedLong(bytes.getInt(i));
            case "u8" -> i -> (double) bytes.getLong(i) + (bytes.getLong(i) < 0 ? 0x1p64 : 0);
            default -> throw new IllegalArgumentException("no type " + type);
        };
        return at::applyAsDouble;
    }

    /** IEEE 754 binary16: a sign, 5 bits of exponent with a bias of 15, and 10 of fraction. */
    private static double half(short bits) {
        int exponent = (bits >> 10) & 0x1f;
        double fraction = (bits & 0x3ff) / 1024.0;
        double size = switch (exponent) {
            case 0 -> Math.scalb(fraction, -14);
            case 0x1f -> fraction == 0 ? Double.POSITIVE_INFINITY : Double.NaN;
            default -> Math.scalb(1 + fraction, exponent - 15);
        };
        return bits < 0 ? -size : size;
    }
}

package dev.ringdown.health.oscillation;

import dev.ringdown.signal.Median;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.ToDoubleFunction;

/**
 * Ridge regression of one quantity on its drive x and the temperature T: y = ȳ + b·(x − x̄) + c·(T − T̄), with the
 * slopes drawn towards zero as far as the readings leave them unknown. Outliers are set aside by the median absolute
 * residual. The plane is fixed after the first readings, so that no fault, however slow, becomes the new normal. Only a
 * temperature not met before adds to it later.
 */
final class BaselineRegression {
    /** It is used from this many readings, and refined until it has twice as many. */
    static final int READINGS_TO_LEARN = 20;

    private static final int READINGS_TO_FIX = 2 * READINGS_TO_LEARN;
    private static final int MOST_READINGS = 64;
    private static final double NEW_DEGREES = 1;
    private static final double MAD_TO_SIGMA = 1.4826;
    private static final double OUTLIER_SIGMAS = 4;

    /** Twenty independent readings may have this multiple of the variance that their steps show. */
    private static final double CHANCE_VARIANCE_RATIO = 1.6;

    private final List<Reading> readings = new ArrayList<>();
    private int count;
    private double centre;
    private double centreDrive;
    private double slope;
    private double slopeError;
    private double scatter;
    private double usualError;
    private double centreCelsius = Double.NaN;
    private double thermalSlope;
    private double thermalSlopeError;
    private double wander;
    private double driveSpread = Double.POSITIVE_INFINITY;

    int count() {
        return count;
    }

    boolean isLearnt() {
        return count >= READINGS_TO_LEARN;
    }

    double centre() {
        return centre;
    }

    double centreError() {
        return scatter / Math.sqrt(Math.max(1, count));
    }

    /** The deviation of the readings that is slower than their scatter from one to the next, a steady creep aside. */
    double wander() {
        return wander;
    }

    private double warmer(Reading reading) {
        double degrees = reading.celsius() - centreCelsius;
        return Double.isNaN(degrees) ? 0 : degrees;
    }

    double expected(Reading reading) {
        return centre + slope * (reading.drive() - centreDrive) + thermalSlope * warmer(reading);
    }

    /** The scatter of a usual reading, widened by two of its own standard errors: it rests on few readings. */
    double usualSigma() {
        return scatter * (1 + 2 / Math.sqrt(2.0 * Math.max(1, count)));
    }

    /** How far a healthy reading like this one strays: more if it is noisy. */
    double sigma(Reading reading) {
        double fromNoise = scatter > usualError ? Math.pow(usualError / scatter, 2) : 1;
        double noisier = usualError > 0 ? Math.pow(reading.error() / usualError, 2) : 1;
        return usualSigma() * Math.sqrt(1 - fromNoise + fromNoise * Math.max(0.5, noisier));
    }

    /** How far off the expected value may be, at a drive or a temperature unlike those learnt. It errs alike each time. */
    double doubt(Reading reading) {
        double away = Math.abs(reading.drive() - centreDrive);
        // Errors in a fitted amplitude go with those in its damping, and so feign a slope that reaches no further.
        double beyond = Math.max(0, away - 3 * driveSpread);
        return 2 * Math.hypot(slopeError * away, thermalSlopeError * warmer(reading)) + Math.abs(slope) * beyond;
    }

    void shift(double value, double drive) {
        centre += value;
        centreDrive += drive;
        readings.replaceAll(
                each -> new Reading(each.value() + value, each.error(), each.drive() + drive, each.celsius()));
    }

    boolean isRefining() {
        return count < READINGS_TO_FIX;
    }

    boolean isAtNewTemperature(Reading reading) {
        return count < MOST_READINGS
                && !readings.isEmpty()
                && Double.isFinite(reading.celsius())
                && readings.stream().noneMatch(known -> Math.abs(known.celsius() - reading.celsius()) < NEW_DEGREES);
    }

    void learn(Reading reading, Quantity quantity) {
        readings.add(reading);
        count++;
        usualError = median(readings, Reading::error);
        if (count <= READINGS_TO_LEARN) {
            centre = median(readings, Reading::value);
            slope = 0;
            thermalSlope = 0;
        }
        // The second pass judges outliers against the plane, where the first may have had only the median.
        for (int pass = 0; pass < 2; pass++) {
            double limit = OUTLIER_SIGMAS * MAD_TO_SIGMA * median(readings, each -> Math.abs(miss(each)));
            List<Reading> kept = new ArrayList<>(readings.size());
            for (Reading each : readings) {
                double miss = Math.abs(miss(each));
                if (miss <= limit || miss <= limit + doubt(each)) {
                    kept.add(each);
                }
            }
            fit(kept, quantity);
        }
        if (count == MOST_READINGS || (count >= READINGS_TO_FIX && Double.isNaN(centreCelsius))) {
            readings.clear();
        }
    }

    private double miss(Reading reading) {
        return reading.value() - expected(reading);
    }

    private void fit(List<Reading> kept, Quantity quantity) {
        centreOn(kept);
        double drives = 0;
        double degrees = 0;
        double both = 0;
        double byDrive = 0;
        double byDegrees = 0;
        for (Reading each : kept) {
            double drive = each.drive() - centreDrive;
            double warmer = warmer(each);
            drives += drive * drive;
            degrees += warmer * warmer;
            both += drive * warmer;
            byDrive += drive * (each.value() - centre);
            byDegrees += warmer * (each.value() - centre);
        }
        driveSpread = Math.sqrt(drives / kept.size());
        double freedom = Math.max(1, kept.size() - 2);
        // The ridge rests on the residual's variance, and that on the slopes.
        for (int pass = 0; pass < 3; pass++) {
            double squares = 0;
            for (double miss : misses(kept)) {
                squares += miss * miss;
            }
            double variance = Math.max(1e-12, squares / freedom);
            double first = drives + variance / (quantity.usualSlope * quantity.usualSlope);
            double second = degrees + variance / (quantity.usualThermalSlope * quantity.usualThermalSlope);
            double determinant = Math.max(first * second - both * both, 1e-12 * first * second);
            slope = (byDrive * second - byDegrees * both) / determinant;
            thermalSlope = (byDegrees * first - byDrive * both) / determinant;
            slopeError = Math.sqrt(variance * second / determinant);
            thermalSlopeError = Math.sqrt(variance * first / determinant);
        }
        split(misses(kept), freedom);
    }

    private void centreOn(List<Reading> kept) {
        double values = 0;
        double drives = 0;
        double degrees = 0;
        int warm = 0;
        for (Reading each : kept) {
            values += each.value();
            drives += each.drive();
            if (Double.isFinite(each.celsius())) {
                degrees += each.celsius();
                warm++;
            }
        }
        centre = values / kept.size();
        centreDrive = drives / kept.size();
        centreCelsius = warm == 0 ? Double.NaN : degrees / warm;
    }

    private double[] misses(List<Reading> some) {
        double[] misses = new double[some.size()];
        for (int i = 0; i < misses.length; i++) {
            misses[i] = miss(some.get(i));
        }
        return misses;
    }

    /** Parts the residuals into scatter, which shows in their steps (von Neumann 1941), a creep, and wander. */
    private void split(double[] misses, double freedom) {
        double n = misses.length;
        double sum = 0;
        double squares = 0;
        double moment = 0;
        double steps = 0;
        for (int i = 0; i < misses.length; i++) {
            sum += misses[i];
            squares += misses[i] * misses[i];
            moment += (i - (n - 1) / 2) * misses[i];
            steps += i == 0 ? 0 : Math.pow(misses[i] - misses[i - 1], 2) / 2;
        }
        double aboutCreep = squares - sum * sum / n - 12 * moment * moment / (n * (n * n - 1));
        double variance = (misses.length > 2 ? Math.max(0, aboutCreep) : steps) / freedom;
        double quick = Math.min(variance, CHANCE_VARIANCE_RATIO * steps / freedom);
        scatter = Math.sqrt(quick);
        wander = Math.sqrt(variance - quick);
    }

    private static double median(List<Reading> readings, ToDoubleFunction<Reading> part) {
        double[] parts = new double[readings.size()];
        for (int i = 0; i < parts.length; i++) {
            parts[i] = part.applyAsDouble(readings.get(i));
        }
        return Median.of(parts);
    }

    void writeTo(DataOutput out) throws IOException {
        out.writeByte(count);
        for (double value : new double[] {
            centre,
            centreDrive,
            slope,
            slopeError,
            scatter,
            usualError,
            centreCelsius,
            thermalSlope,
            thermalSlopeError,
            wander,
            driveSpread
        }) {
            out.writeDouble(value);
        }
        out.writeByte(readings.size());
        for (Reading reading : readings) {
            reading.writeTo(out);
        }
    }

    void readFrom(DataInput in, int version) throws IOException {
        count = in.readByte();
        centre = in.readDouble();
        centreDrive = in.readDouble();
        slope = in.readDouble();
        slopeError = in.readDouble();
        scatter = in.readDouble();
        usualError = in.readDouble();
        if (version > 1) {
            centreCelsius = in.readDouble();
            thermalSlope = in.readDouble();
            thermalSlopeError = in.readDouble();
            wander = in.readDouble();
            driveSpread = in.readDouble();
        }
        for (int left = in.readByte(); left > 0; left--) {
            readings.add(Reading.readFrom(in, version));
        }
    }
}

package dev.ringdown.estimate.track;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;

/**
 * The impacts that belong to a machine's running, such as a damaged bearing's. Once several in a row have led to no
 * ring-down, a strike must stand above them, as in a radar's constant false-alarm rate. Sizes are in the sensor's units.
 */
final class Clutter {
    private static final double FRUITLESS_TO_KNOW = 4;
    private static final double MARGIN = 1.5;

    /** An impact may make contact many times before it rings, so each contact counts for little. */
    private static final double REPEATED_CONTACT = 0.2;

    /** Nobody strikes a machine this often. An oscilloscope's record of a few dozen steps is still read whole. */
    private static final double RAPID_SECONDS = 0.05;

    private static final double RAPID_RINGDOWN = 0.1;

    /** What is known fades over this many passes that find no impact of its size. */
    private static final double MEMORY = 512;

    private double latest;
    private double largest;
    private double fruitless;

    /** Whether a strike stands above the clutter. One that does not keeps it in mind. */
    boolean admits(double size) {
        boolean admitted = fruitless < FRUITLESS_TO_KNOW || size > MARGIN * largest;
        if (!admitted && size > largest / 2) {
            largest = Math.max(largest, (largest + size) / 2);
            fruitless = 2 * FRUITLESS_TO_KNOW;
        }
        return admitted;
    }

    void struck(double size) {
        latest = size;
    }

    void contactRepeated() {
        note(REPEATED_CONTACT);
    }

    void ledToNothing() {
        note(1);
    }

    private void note(double weight) {
        largest = fruitless == 0 ? latest : Math.max(largest, latest);
        fruitless = Math.min(2 * FRUITLESS_TO_KNOW, fruitless + weight);
    }

    void rang(double secondsSinceLast) {
        if (secondsSinceLast < RAPID_SECONDS) {
            note(RAPID_RINGDOWN);
        } else {
            fruitless = 0;
        }
    }

    void passed() {
        fruitless = Math.max(0, fruitless - FRUITLESS_TO_KNOW / MEMORY);
    }

    void writeTo(DataOutput out) throws IOException {
        out.writeDouble(latest);
        out.writeDouble(largest);
        out.writeDouble(fruitless);
    }

    void readFrom(DataInput in) throws IOException {
        latest = in.readDouble();
        largest = in.readDouble();
        fruitless = in.readDouble();
    }
}

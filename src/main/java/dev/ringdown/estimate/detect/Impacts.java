package dev.ringdown.estimate.detect;

import dev.ringdown.api.Internal;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;

/**
 * Counts the impacts of one window, to tell a train from separate strikes. A train's impacts are alike in size and go
 * on throughout the window. A strike with its bounces has one that dwarfs the rest, or a long pause.
 */
@Internal
public final class Impacts {
    private static final int BLOCK = 16;

    /** An impact's block has this many times the energy of those before it. A tone's has at most 5. */
    private static final double ONSET_RATIO = 12;

    private static final double BLOCKS_REMEMBERED = 4;

    /** Impacts are alike if their energies are within this ratio, which is 4 in amplitude. */
    private static final double ALIKE = 16;

    private static final double LONGEST_PAUSE_SHARE = 0.5;

    private double lastValue = Double.NaN;
    private double recentEnergy;
    private double onsetEnergy;
    private double largest;
    private int count;

    // In samples from the window's start.
    private long position;
    private long lastImpact;
    private long longestPause;

    /** Energy is that of the steps between samples, in which a machine's slow tones hardly show. */
    public void add(double[] values, int from, int until) {
        for (int first = from; first + BLOCK <= until; first += BLOCK) {
            boolean begins = Double.isNaN(lastValue);
            double step = begins ? 0 : values[first] - lastValue;
            double energy = step * step;
            for (int i = first + 1; i < first + BLOCK; i++) {
                energy += (values[i] - values[i - 1]) * (values[i] - values[i - 1]);
            }
            lastValue = values[first + BLOCK - 1];
            recentEnergy = begins ? energy : recentEnergy;
            if (onsetEnergy > 0) {
                // An impact that began late in one block shows its size in the next.
                note(onsetEnergy + energy);
                onsetEnergy = 0;
            } else if (energy > ONSET_RATIO * recentEnergy) {
                onsetEnergy = energy;
            }
            recentEnergy += (energy - recentEnergy) / BLOCKS_REMEMBERED;
            position += BLOCK;
        }
    }

    private void note(double energy) {
        if (energy > ALIKE * largest) {
            count = 0;
            lastImpact = 0;
            longestPause = 0;
        }
        if (energy * ALIKE > largest) {
            count++;
            longestPause = Math.max(longestPause, position - lastImpact);
            lastImpact = position;
            largest = Math.max(largest, energy);
        }
    }

    public boolean isEmpty() {
        return count == 0;
    }

    public boolean isTrainOf(int fewest) {
        return count >= fewest && Math.max(longestPause, position - lastImpact) <= LONGEST_PAUSE_SHARE * position;
    }

    public void beginWindow(boolean afterGap) {
        lastValue = afterGap ? Double.NaN : lastValue;
        onsetEnergy = afterGap ? 0 : onsetEnergy;
        largest = 0;
        count = 0;
        position = 0;
        lastImpact = 0;
        longestPause = 0;
    }

    public void writeTo(DataOutput out) throws IOException {
        out.writeDouble(lastValue);
        out.writeDouble(recentEnergy);
        out.writeDouble(onsetEnergy);
        out.writeDouble(largest);
        out.writeInt(count);
        out.writeLong(position);
        out.writeLong(lastImpact);
        out.writeLong(longestPause);
    }

    public void readFrom(DataInput in) throws IOException {
        lastValue = in.readDouble();
        recentEnergy = in.readDouble();
        onsetEnergy = in.readDouble();
        largest = in.readDouble();
        count = in.readInt();
        position = in.readLong();
        lastImpact = in.readLong();
        longestPause = in.readLong();
    }
}

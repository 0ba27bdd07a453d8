package dev.ringdown.report;

import dev.ringdown.api.Internal;
import dev.ringdown.estimate.Estimate;
import dev.ringdown.estimate.Harmonic;
import dev.ringdown.estimate.Kind;
import dev.ringdown.estimate.Level;
import dev.ringdown.estimate.Mode;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Sums up a sensor's windows of lasting motion in bounded memory: its level, tone families and resonances. */
@Internal
public final class RunningMachine {
    /** Of tones, and of resonances. Past it, the one with the least energy is forgotten. */
    private static final int MOST_FOLLOWED = 64;

    /** Of tone families, and of resonances. */
    private static final int MOST_SHOWN = 6;

    private static final Comparator<ModeAverage> BY_WEIGHT = Comparator.comparingDouble(ModeAverage::weight);

    /** The RMS and the largest peak of all windows, and their mean kurtosis. */
    public record Overall(long windows, double rms, double leastRms, double mostRms, double peak, double kurtosis) {}

    /** A tone, and its harmonics by their order. */
    public record Family(ModeAverage fundamental, SortedMap<Integer, ModeAverage> harmonics) {
        private double weight() {
            return harmonics.values().stream()
                    .mapToDouble(ModeAverage::weight)
                    .reduce(fundamental.weight(), Math::hypot);
        }
    }

    private record Place(ModeAverage fundamental, int order) {}

    private final List<ModeAverage> tones = new ArrayList<>();
    private final List<ModeAverage> resonances = new ArrayList<>();

    /** In how many windows each tone was which harmonic. Tones that never sound together are no family. */
    private final Map<ModeAverage, Map<Place, Integer>> votes = new HashMap<>();

    private @Nullable Overall level;
    private List<Level.InBand> bands = List.of();
    private boolean knocks;

    /** Whether the estimate is one of those that are summed up here. */
    public static boolean takes(Estimate estimate) {
        return estimate.kind() == Kind.STEADY || estimate.kind() == Kind.AMBIENT;
    }

    public void add(Level window) {
        Overall old = level == null ? new Overall(0, 0, window.rms(), 0, 0, 0) : level;
        double share = 1.0 / (old.windows() + 1);
        List<Level.InBand> before = bands.size() == window.bands().size() ? bands : window.bands();
        bands = IntStream.range(0, before.size())
                .mapToObj(i -> new Level.InBand(
                        before.get(i).lowHz(),
                        before.get(i).highHz(),
                        Math.hypot(
                                before.get(i).rms() * Math.sqrt(1 - share),
                                window.bands().get(i).rms() * Math.sqrt(share))))
                .toList();
        knocks |= window.impacts();
        level = new Overall(
                old.windows() + 1,
                Math.hypot(old.rms() * Math.sqrt(1 - share), window.rms() * Math.sqrt(share)),
                Math.min(old.leastRms(), window.rms()),
                Math.max(old.mostRms(), window.rms()),
                Math.max(old.peak(), window.peak()),
                old.kurtosis() + share * (window.kurtosis() - old.kurtosis()));
    }

    /** Each band's RMS over all windows. */
    List<Level.InBand> bands() {
        return bands;
    }

    /** Whether any window held a train of impacts. */
    boolean knocks() {
        return knocks;
    }

    public void add(Estimate estimate) {
        List<ModeAverage> followed = estimate.kind() == Kind.STEADY ? tones : resonances;
        List<ModeAverage> found = follow(estimate, followed);
        if (estimate.kind() == Kind.STEADY) {
            List<Harmonic> places = Harmonic.of(estimate.modes());
            for (int i = 0; i < found.size(); i++) {
                Place place = new Place(
                        found.get(places.get(i).fundamental()), places.get(i).order());
                votes.computeIfAbsent(found.get(i), tone -> new LinkedHashMap<>())
                        .merge(place, 1, Integer::sum);
            }
        }
        while (followed.size() > MOST_FOLLOWED) {
            ModeAverage least = followed.stream()
                    .filter(mode -> !found.contains(mode))
                    .min(BY_WEIGHT)
                    .orElse(followed.get(0));
            followed.remove(least);
            votes.remove(least);
            votes.values().forEach(places -> places.keySet().removeIf(place -> least.equals(place.fundamental())));
        }
    }

    /** Gives each mode the nearest average that no louder one has taken. */
    private static List<ModeAverage> follow(Estimate estimate, List<ModeAverage> followed) {
        List<ModeAverage> found = new ArrayList<>();
        for (Mode mode : estimate.modes()) {
            ModeAverage average = followed.stream()
                    .filter(other -> !found.contains(other) && other.matches(mode))
                    .min(Comparator.comparingDouble(other -> other.distanceHz(mode)))
                    .orElse(null);
            if (average == null) {
                average = new ModeAverage(estimate, mode);
                followed.add(average);
            } else {
                average.add(estimate, mode);
            }
            found.add(average);
        }
        return found;
    }

    /** Null if there was no window, or no motion in any. */
    public @Nullable Overall level() {
        return level != null && level.rms() > 0 ? level : null;
    }

    public boolean hasModes() {
        return !tones.isEmpty() || !resonances.isEmpty();
    }

    /** Those with the most energy, the most first. */
    public List<Family> families() {
        return allFamilies().stream()
                .sorted(Comparator.comparingDouble(Family::weight).reversed())
                .limit(MOST_SHOWN)
                .toList();
    }

    /** Those with the most energy, the most first. */
    public List<ModeAverage> resonances() {
        return resonances.stream()
                .sorted(BY_WEIGHT.reversed())
                .limit(MOST_SHOWN)
                .toList();
    }

    /** Whether there are more families or resonances than are given. */
    public boolean leavesOut() {
        return Math.max(allFamilies().size(), resonances.size()) > MOST_SHOWN;
    }

    private List<Family> allFamilies() {
        Map<ModeAverage, Family> families = new LinkedHashMap<>();
        List<ModeAverage> rising = new ArrayList<>(tones);
        rising.removeIf(this::isEcho);
        rising.sort(Comparator.comparingDouble(tone -> tone.mean().oscillation().frequencyHz()));
        for (ModeAverage tone : rising) {
            Place place = usualPlace(tone);
            Family family = families.get(place.fundamental());
            if (family == null || family.harmonics().putIfAbsent(place.order(), tone) != null) {
                families.put(tone, new Family(tone, new TreeMap<>()));
            }
        }
        return List.copyOf(families.values());
    }

    /** A tone that wanders may be given twice in one window, at two resolutions. */
    private boolean isEcho(ModeAverage tone) {
        return tone.windows() == 1
                && tones.stream().anyMatch(other -> other.windows() > 1 && other.matches(tone.mean()));
    }

    private Place usualPlace(ModeAverage tone) {
        return votes.getOrDefault(tone, Map.of()).entrySet().stream()
                .max(Map.Entry.comparingByValue())
                .map(Map.Entry::getKey)
                .orElse(new Place(tone, 1));
    }
}

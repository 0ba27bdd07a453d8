package dev.ringdown.cli.modes;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;

import com.fasterxml.jackson.core.JsonGenerator;
import dev.ringdown.cli.analyze.Figures;
import dev.ringdown.health.Words;
import dev.ringdown.modes.AveragedSpectra;
import dev.ringdown.modes.ModalAnalysis;
import dev.ringdown.modes.ModeComparison;
import dev.ringdown.modes.RefusedPole;
import dev.ringdown.modes.StructuralMode;
import dev.ringdown.wire.json.Json;
import dev.ringdown.wire.output.ModesJson;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A test with its spectra, and its changes if it was compared. It writes the JSON of the command and of the report. */
record Result(
        ModalTest test, AveragedSpectra spectra, @Nullable Changes changes) {
    private static final int MOST_PLOTTED = 1500;

    static Result of(ModalTest test, @Nullable ModalTest earlier) {
        return new Result(
                test,
                AveragedSpectra.of(test.stretches(), test.force() != null),
                earlier == null ? null : Changes.of(earlier, test));
    }

    List<StructuralMode> modes() {
        return test.analysis().modes();
    }

    /** At a mode's frequency and its largest channel. NaN with no force, or with one average, which always gives 1. */
    double coherence(StructuralMode mode) {
        int bin = Math.min(spectra.bins() - 1, (int) Math.round(mode.frequencyHz() / spectra.stepHz()));
        return test.force() == null || spectra.averages() < 2
                ? Double.NaN
                : spectra.coherence(mode.shape().indexOf(1.0), bin);
    }

    /** What was analysed, in a sentence. */
    String summary() {
        String input = test.force() == null
                ? ""
                : ", with the force " + test.force().channel()
                        + (spectra.hits() == 0
                                ? ""
                                : spectra.hits() == 1 ? " in 1 hit" : " in " + spectra.hits() + " hits");
        return test.channels().size()
                + (test.channels().size() == 1 ? " channel" : " channels")
                + Words.fill(
                        ", # s at # Hz", test.seconds(), test.stretches().get(0).rateHz())
                + input
                + Words.fill(
                        ". Searched from # to # Hz.",
                        test.analysis().lowestHz(),
                        test.analysis().highestHz());
    }

    /** A sentence for each reason for which poles were refused, and the test's own notes. */
    List<String> notes() {
        List<String> notes = new ArrayList<>(test.notes());
        test.analysis().refused().stream()
                .collect(Collectors.groupingBy(
                        RefusedPole::why,
                        TreeMap::new,
                        Collectors.mapping(pole -> Figures.digits(4, pole.frequencyHz()), joining(", "))))
                .forEach((why, hz) -> notes.add("Not given as a mode, because " + why.words() + ": " + hz + " Hz."));
        if (changes != null && !changes.lost().isEmpty()) {
            notes.add(changes.lost().stream()
                    .map(mode -> Figures.digits(4, mode.frequencyHz()))
                    .collect(joining(", ", "Found only in the earlier test: ", " Hz.")));
        }
        return notes;
    }

    List<String> jsonLines() {
        return IntStream.range(0, modes().size())
                .mapToObj(i -> new String(
                        Json.output(json -> {
                            json.writeStringField("unit", test.unit());
                            mode(json, i);
                        }),
                        UTF_8))
                .toList();
    }

    /** The types are in modes-page.js. */
    String pageJson() {
        return new String(
                Json.object(json -> {
                    json.writeStringField("unit", test.unit());
                    json.writeStringField("summary", summary());
                    Json.text(json, "verdict", changes == null ? null : changes.verdict());
                    ModesJson.texts(json, "notes", notes());
                    ModesJson.texts(json, "channels", test.channels());
                    json.writeArrayFieldStart("modes");
                    for (int i = 0; i < modes().size(); i++) {
                        json.writeStartObject();
                        mode(json, i);
                        json.writeEndObject();
                    }
                    json.writeEndArray();
                    json.writeArrayFieldStart("poles");
                    for (ModalAnalysis.Mark pole : test.analysis().poles()) {
                        json.writeArray(
                                new double[] {(float) pole.frequencyHz(), pole.order(), pole.stable() ? 1 : 0}, 0, 3);
                    }
                    json.writeEndArray();
                    curves(json);
                }),
                UTF_8);
    }

    private void mode(JsonGenerator json, int index) throws IOException {
        ModesJson.mode(json, test.channels(), modes().get(index));
        Json.number(json, "coherence", coherence(modes().get(index)));
        ModeComparison.Pair pair =
                changes == null ? null : changes.pairOf(index).orElse(null);
        if (changes != null && pair != null) {
            StructuralMode was = changes.before().get(pair.before());
            json.writeObjectFieldStart("before");
            ModesJson.mode(json, changes.channels(), was);
            json.writeEndObject();
            Json.number(json, "mac", pair.mac());
            Json.number(json, "frequency_change", modes().get(index).frequencyHz() / was.frequencyHz() - 1);
            Json.number(json, "damping_change", modes().get(index).dampingRatio() / was.dampingRatio() - 1);
            ModesJson.byChannel(
                    json,
                    "flexibility_change",
                    changes.channels(),
                    changes.comparison().flexibilityGrowth());
            Json.text(json, "near", changes.near());
        }
    }

    /** On a logarithmic axis, each point is the strongest of the bins that it stands for. */
    private void curves(JsonGenerator json) throws IOException {
        int responses = test.channels().size();
        IntToDoubleFunction strength = bin -> IntStream.range(0, responses)
                .mapToDouble(channel -> test.force() == null
                        ? spectra.density(channel, bin)
                        : spectra.response(channel, bin).abs())
                .sum();
        Map<Long, Integer> strongest = new TreeMap<>();
        for (int bin = Math.max(1, (int) (test.analysis().lowestHz() / spectra.stepHz()));
                bin < spectra.bins();
                bin++) {
            strongest.merge(
                    Math.round(MOST_PLOTTED * Math.log(bin) / Math.log(spectra.bins())),
                    bin,
                    (a, b) -> strength.applyAsDouble(a) >= strength.applyAsDouble(b) ? a : b);
        }
        Collection<Integer> bins = strongest.values();
        curve(json, "hz", bins, bin -> bin * spectra.stepHz());
        json.writeNumberField("averages", spectra.averages());
        Json.text(json, "force_in", test.force() == null ? null : test.force().measuredIn());
        json.writeArrayFieldStart("curves");
        for (int i = 0; i < responses; i++) {
            int channel = i;
            json.writeStartObject();
            Json.measuredIn(json, test.responses().get(i).measuredIn());
            if (test.force() == null) {
                curve(json, "density", bins, bin -> spectra.density(channel, bin));
            } else {
                curve(json, "gain", bins, bin -> spectra.response(channel, bin).abs());
                curve(
                        json,
                        "phase_deg",
                        bins,
                        bin -> Math.toDegrees(spectra.response(channel, bin).getArgument()));
                curve(json, "coherence", bins, bin -> spectra.coherence(channel, bin));
            }
            json.writeEndObject();
        }
        json.writeEndArray();
    }

    private static void curve(JsonGenerator json, String name, Collection<Integer> bins, IntToDoubleFunction value)
            throws IOException {
        json.writeArrayFieldStart(name);
        for (int bin : bins) {
            float number = (float) value.applyAsDouble(bin);
            json.writeNumber(Float.isFinite(number) ? number : 0);
        }
        json.writeEndArray();
    }
}

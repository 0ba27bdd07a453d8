package dev.ringdown.diagnosis;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;

/**
 * Envelope analysis (Randall and Antoni 2011). It looks for each defect's harmonics in two envelopes. That of the whitened
 * signal is not fooled by tones. That of the high band shows a faint defect sooner, and counts only where the first agrees.
 *
 * @param blocks how many the envelopes have averaged
 */
record EnvelopeAnalysis(Envelope whitened, Envelope highBand, int blocks, Shaft shaft, Orders orders) {

    /** Two harmonics must be this many times the floor. Noise alone reaches that once in a million bins. */
    private static final double LINE = 20;

    /** The same for a mean of {@link Diagnoser#BLOCKS_AVERAGED}, with room for the faint lines of sound bearings. */
    private static final double AVERAGED_LINE = 8;

    /** Sound bearings show lines too, given a long record, but none so deep. */
    private static final double LEAST_DEPTH = 0.22;

    /** Whitening makes every line shallower. */
    private static final double LEAST_HIGH_BAND_DEPTH = 0.3;

    private static final double AGREEING_LINE = 8;

    /** A second defect must be about as plain as the first, whose sidebands and harmonics fill the spectrum. */
    private static final double SECOND_SHARE = 0.5;

    /** Where no geometry says where to look, or the floor is steep as below one order, the evidence must be doubled. */
    private static final double UNGUIDED = 2;

    static final int FEWEST_IMPACTS = 12;

    private record Match(Orders.Defect defect, Comb comb, double support, double strength, boolean sidebands) {}

    /** The strongest first. */
    List<Finding> findings() {
        List<Match> matches = orders.defects().stream()
                .filter(defect -> defect.order() * whitened.revolutions() >= FEWEST_IMPACTS)
                .map(this::match)
                .filter(match -> match.strength() >= Finding.SUSPECT)
                .sorted(Comparator.comparing((Match match) -> match.strength() < 1)

                        // The outer race's rate is a harmonic of the cage's, so a cage that is as plain explains it.
                        .thenComparingDouble(
                                match -> -match.support() / (match.defect().cause() == Cause.CAGE ? SECOND_SHARE : 1)))
                .toList();
        List<Finding> findings = new ArrayList<>();
        for (Match match : matches) {
            if (findings.isEmpty()
                    || (standsBeside(match, matches.get(0))
                            && findings.stream()
                                    .noneMatch(known ->
                                            known.cause() == match.defect().cause()))) {
                findings.add(finding(match));
            }
        }
        if (findings.stream().noneMatch(Finding::isNamed)) {
            unnamedTrain().ifPresent(train -> findings.add(train.isNamed() ? 0 : findings.size(), train));
        }
        return findings;
    }

    /** The envelope that a person should check the findings in: the whitened one, unless only the other shows them. */
    Envelope plainerFor(List<Finding> findings) {
        boolean shown = findings.isEmpty()
                || findings.get(0).cause() == Cause.IMPACTS
                || orders.defects().stream()
                        .anyMatch(defect -> defect.cause() == findings.get(0).cause()
                                && match(defect, whitened).strength()
                                        >= Math.min(1, findings.get(0).strength()));
        return shown ? whitened : highBand;
    }

    private static boolean standsBeside(Match match, Match first) {
        double apart = match.comb().order() - first.comb().order();
        boolean sideband = Math.abs(apart - Math.rint(apart)) < Orders.SLIP;
        return match.defect().cause() != Cause.CAGE
                && first.defect().cause() != Cause.CAGE
                && !sideband
                && match.support() >= SECOND_SHARE * first.support();
    }

    private double leastLine() {
        return blocks >= Diagnoser.BLOCKS_AVERAGED ? AVERAGED_LINE : LINE;
    }

    double shaftShare() {
        return Math.max(Comb.SHAFT_SHARE, 2.5 * shaft.error());
    }

    private Match match(Orders.Defect defect) {
        Match sure = match(defect, whitened);
        Match early = match(defect, highBand);
        double agreement =
                Comb.at(whitened, early.comb().order(), shaftShare()).heights().get(0)
                        / (AGREEING_LINE * leastLine() / LINE);
        double strength = Math.min(early.strength(), agreement);
        // Defects are ranked in the envelope that tones do not fool.
        return sure.strength() >= Math.min(1, strength)
                ? sure
                : new Match(defect, early.comb(), sure.support(), strength, early.sidebands());
    }

    private Match match(Orders.Defect defect, Envelope envelope) {
        double reach = Orders.SLIP + Math.min(Orders.SLIP, 2 * shaft.error());
        Comb comb = Comb.best(envelope, defect.order() * (1 - reach), defect.order() * (1 + reach), shaftShare());
        double first = comb.heights().get(0);
        double side = defect.sidebandOrder();
        double sidebands = side == 0
                ? 0
                : Math.min(envelope.timesFloor(comb.order() - side), envelope.timesFloor(comb.order() + side));
        double support = Math.min(2 * first, comb.second());
        double strength = Math.min(
                        support / leastLine(),
                        comb.depth() / (envelope.equals(whitened) ? LEAST_DEPTH : LEAST_HIGH_BAND_DEPTH))
                / (defect.cause() == Cause.CAGE ? UNGUIDED : 1);
        return new Match(defect, comb, support, strength, sidebands >= AGREEING_LINE);
    }

    private Finding finding(Match match) {
        Orders.Defect defect = match.defect();
        String sidebands = !match.sidebands()
                ? ""
                : defect.cause() == Cause.INNER_RACE
                        ? " They have sidebands at the shaft's speed."
                        : " They have sidebands at the cage's speed.";
        return finding(
                defect.cause(),
                match.comb(),
                match.strength(),
                sidebands + " The geometry gives " + Finding.digits(defect.order()) + "× for the " + defect.label()
                        + ".");
    }

    /** Any regular train, the shaft's own orders included. */
    private Optional<Finding> unnamedTrain() {
        double from = Math.max(0.3, FEWEST_IMPACTS / whitened.revolutions());
        double until = whitened.topOrder() / Comb.HARMONICS;
        if (from >= until) {
            return Optional.empty();
        }
        Comb comb = Comb.best(whitened, from, until, 0);
        double strength = Math.min(Collections.min(comb.heights()) / LINE, comb.depth() / (UNGUIDED * LEAST_DEPTH));
        String why = !shaft.isKnown()
                ? " The speed is not known."
                : Comb.isWhole(comb.order(), shaftShare())
                        ? " They keep time with the shaft."
                        : orders.bearings().isEmpty()
                                ? " They do not keep time with the shaft, which suggests a bearing. None is described."
                                : " No described bearing has that rate.";
        return strength < Finding.SUSPECT ? Optional.empty() : Optional.of(finding(Cause.IMPACTS, comb, strength, why));
    }

    private Finding finding(Cause cause, Comb comb, double strength, String more) {
        double hz = comb.order() * shaft.hzOrStandIn();
        String evidence = "Impacts repeat at " + Finding.digits(hz) + " Hz"
                + (shaft.isKnown() ? ", which is " + Finding.digits(comb.order()) + "× the shaft's speed" : "")
                + ". In the envelope, their first three harmonics are " + comb.heightsInWords()
                + " times the noise floor." + more;
        return new Finding(
                cause,
                hz,
                hz / shaft.hz(),
                strength,
                List.of(
                        new Finding.Figure("times_floor", comb.highest()),
                        new Finding.Figure("modulation_depth", comb.depth())),
                evidence);
    }
}

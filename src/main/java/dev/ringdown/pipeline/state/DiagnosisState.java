package dev.ringdown.pipeline.state;

import com.google.protobuf.ByteString;
import dev.ringdown.api.Internal;
import dev.ringdown.diagnosis.Blocks;
import dev.ringdown.diagnosis.Cause;
import dev.ringdown.diagnosis.Diagnoser;
import dev.ringdown.diagnosis.Diagnosis;
import dev.ringdown.diagnosis.Finding;
import dev.ringdown.diagnosis.Shaft;
import dev.ringdown.health.FaultRule;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import ringdown.stored.Proto;

/** Maps diagnoses, and what is kept to make and judge them, to and from the messages of state.proto. */
@Internal
public final class DiagnosisState {

    private DiagnosisState() {}

    public static Proto.Diagnoser of(Diagnoser.Memory memory) {
        Blocks.Memory blocks = memory.blocks();
        return Proto.Diagnoser.newBuilder()
                .setStart(AssetState.of(blocks.start()))
                .setLast(AssetState.of(blocks.last()))
                .setStepSeconds(blocks.stepSeconds())
                .setLevel(blocks.level())
                .setGivenHz(blocks.givenHz())
                .setHeld(AssetState.packed(blocks.held()))
                .setToSkip(blocks.toSkip())
                .setWholeSize(blocks.wholeSize())
                .setShaft(of(memory.shaft()))
                .setAveraged(memory.averaged())
                .setRevolutions(memory.revolutions())
                .setWhitened(ByteString.copyFrom(memory.whitened()))
                .setHighBand(ByteString.copyFrom(memory.highBand()))
                .build();
    }

    public static Diagnoser.Memory from(Proto.Diagnoser stored) {
        return new Diagnoser.Memory(
                new Blocks.Memory(
                        AssetState.from(stored.getStart()),
                        AssetState.from(stored.getLast()),
                        stored.getStepSeconds(),
                        stored.getLevel(),
                        stored.getGivenHz(),
                        AssetState.floats(stored.getHeld()),
                        stored.getToSkip(),
                        stored.getWholeSize()),
                from(stored.getShaft()),
                stored.getAveraged(),
                stored.getRevolutions(),
                stored.getWhitened().toByteArray(),
                stored.getHighBand().toByteArray());
    }

    static Proto.Faults of(FaultRule.Memory memory) {
        Proto.Faults.Builder stored = Proto.Faults.newBuilder()
                .setShaftHz(memory.shaftHz())
                .setUsualAtHz(memory.usualAtHz())
                .setVelocities(memory.velocities())
                .setLogVelocitySum(memory.logVelocitySum());
        memory.alarms().forEach((cause, alarm) -> stored.putAlarms(cause.name(), ByteString.copyFrom(alarm)));
        return stored.build();
    }

    static FaultRule.Memory from(Proto.Faults stored) {
        Map<Cause, byte[]> alarms = new EnumMap<>(Cause.class);
        stored.getAlarmsMap().forEach((cause, alarm) -> alarms.put(Cause.valueOf(cause), alarm.toByteArray()));
        return new FaultRule.Memory(
                alarms, stored.getShaftHz(), stored.getUsualAtHz(), stored.getVelocities(), stored.getLogVelocitySum());
    }

    static Proto.Diagnosis of(Diagnosis seen) {
        return Proto.Diagnosis.newBuilder()
                .setStart(AssetState.of(seen.start()))
                .setEnd(AssetState.of(seen.end()))
                .setShaft(of(seen.shaft()))
                .setBlocks(seen.blocks())
                .addAllFindings(seen.findings().stream().map(DiagnosisState::of).toList())
                .addAllLimits(seen.limits())
                .addAllTones(of(seen.tones()))
                .setVelocityMmS(seen.velocityMmPerSecond())
                .setShaftMmS(seen.shaftMmPerSecond())
                .setImpactRms(seen.impactRms())
                .setSpectrum(of(seen.spectrum()))
                .setEnvelope(of(seen.envelope()))
                .addAllDefects(of(seen.defects()))
                .build();
    }

    static Diagnosis from(Proto.Diagnosis stored) {
        return new Diagnosis(
                AssetState.from(stored.getStart()),
                AssetState.from(stored.getEnd()),
                from(stored.getShaft()),
                stored.getBlocks(),
                stored.getFindingsList().stream().map(DiagnosisState::from).toList(),
                stored.getLimitsList(),
                from(stored.getTonesList()),
                stored.getVelocityMmS(),
                stored.getShaftMmS(),
                stored.getImpactRms(),
                new Diagnosis.Curve(
                        stored.getSpectrum().getStepHz(), stored.getSpectrum().getValuesList()),
                new Diagnosis.Curve(
                        stored.getEnvelope().getStepHz(), stored.getEnvelope().getValuesList()),
                from(stored.getDefectsList()));
    }

    private static Proto.Diagnosis.Finding of(Finding finding) {
        Proto.Diagnosis.Finding.Builder stored = Proto.Diagnosis.Finding.newBuilder()
                .setCause(finding.cause().name())
                .setFrequencyHz(finding.frequencyHz())
                .setOrder(finding.order())
                .setStrength(finding.strength())
                .setEvidence(finding.evidence());
        finding.figures()
                .forEach(figure -> stored.addFigures(Proto.Diagnosis.Figure.newBuilder()
                        .setName(figure.name())
                        .setValue(figure.value())));
        return stored.build();
    }

    private static Finding from(Proto.Diagnosis.Finding stored) {
        return new Finding(
                Cause.valueOf(stored.getCause()),
                stored.getFrequencyHz(),
                stored.getOrder(),
                stored.getStrength(),
                stored.getFiguresList().stream()
                        .map(figure -> new Finding.Figure(figure.getName(), figure.getValue()))
                        .toList(),
                stored.getEvidence());
    }

    private static List<Proto.Diagnosis.Tone> of(List<Diagnosis.Tone> tones) {
        return tones.stream()
                .map(tone -> Proto.Diagnosis.Tone.newBuilder()
                        .setHz(tone.hz())
                        .setRms(tone.rms())
                        .setLabel(tone.label())
                        .build())
                .toList();
    }

    private static List<Diagnosis.Tone> from(List<Proto.Diagnosis.Tone> stored) {
        return stored.stream()
                .map(tone -> new Diagnosis.Tone(tone.getHz(), tone.getRms(), tone.getLabel()))
                .toList();
    }

    private static Proto.Diagnosis.Curve of(Diagnosis.Curve curve) {
        return Proto.Diagnosis.Curve.newBuilder()
                .setStepHz(curve.stepHz())
                .addAllValues(curve.values())
                .build();
    }

    private static Proto.Shaft of(Shaft shaft) {
        return Proto.Shaft.newBuilder()
                .setGivenHz(shaft.givenHz())
                .setHz(shaft.hz())
                .setError(shaft.error())
                .build();
    }

    private static Shaft from(Proto.Shaft stored) {
        return new Shaft(stored.getGivenHz(), stored.getHz(), stored.getError());
    }
}

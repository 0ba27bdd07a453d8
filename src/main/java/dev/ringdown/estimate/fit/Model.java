package dev.ringdown.estimate.fit;

import dev.ringdown.api.Internal;
import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;

/** A resting level, perhaps drifting since {@code origin}, plus damped sinusoids. */
@Internal
public record Model(double origin, double offset, boolean drifts, double drift, List<Component> components) {
    public static Model level(double origin, double offset) {
        return new Model(origin, offset, false, 0, List.of());
    }

    public double baseline(double time) {
        return offset + drift * (time - origin);
    }

    public double at(double time) {
        double sum = baseline(time);
        for (Component component : components) {
            sum += component.at(time);
        }
        return sum;
    }

    Model from(double time) {
        return new Model(time, baseline(time), drifts, drift, components).map(component -> component.from(time));
    }

    /** The model of the samples whose means, in blocks of {@code stride}, this one describes. */
    public Model undecimated(int stride) {
        return new Model(origin * stride, offset, drifts, drift / stride, components)
                .map(term -> term.undecimated(stride));
    }

    public Model drifting(boolean free) {
        return new Model(origin, offset, free, free ? drift : 0, components);
    }

    public Model with(List<Component> others) {
        return new Model(origin, offset, drifts, drift, List.copyOf(others));
    }

    public Model plus(Component component) {
        List<Component> more = new ArrayList<>(components);
        more.add(component);
        return with(more);
    }

    public Model replacing(int index, Component component) {
        List<Component> changed = new ArrayList<>(components);
        changed.set(index, component);
        return with(changed);
    }

    public Model map(UnaryOperator<Component> change) {
        List<Component> changed = new ArrayList<>(components);
        changed.replaceAll(change);
        return with(changed);
    }

    public boolean isBent() {
        return isBent(components);
    }

    static boolean isBent(List<Component> components) {
        for (Component component : components) {
            if (component.backbone() != null) {
                return true;
            }
        }
        return false;
    }

    /** Where a component's parameters begin. The index after the last component gives their total. */
    public int firstParameter(int component) {
        int at = drifts ? 2 : 1;
        for (int i = 0; i < component; i++) {
            at += components.get(i).parameterCount();
        }
        return at;
    }

    public int parameterCount() {
        return firstParameter(components.size());
    }

    private double[] parameters() {
        double[] parameters = new double[parameterCount()];
        parameters[0] = offset;
        if (drifts) {
            parameters[1] = drift;
        }
        for (int i = 0; i < components.size(); i++) {
            components.get(i).copyParameters(parameters, firstParameter(i));
        }
        return parameters;
    }

    Model movedBy(double[] step) {
        double[] parameters = parameters();
        for (int i = 0; i < parameters.length; i++) {
            parameters[i] += step[i];
        }
        List<Component> moved = new ArrayList<>(components.size());
        for (int i = 0; i < components.size(); i++) {
            moved.add(components.get(i).withParameters(parameters, firstParameter(i)));
        }
        return new Model(origin, parameters[0], drifts, drifts ? parameters[1] : 0, moved);
    }
}

package dev.ringdown.estimate;

/**
 * The usual model, a level and one straight term on even samples, evaluated in one pass with no Jacobian in memory.
 * Every entry of its normal equations is a moment in time of the phasor (u, v) or of the residual.
 */
final class SingleMode {
    /** A decay over more time constants would reach denormal numbers, which the general path avoids. */
    private static final double MOST_TIME_CONSTANTS = 200;

    private SingleMode() {}

    static boolean suits(Trace trace, Model model) {
        if (!trace.isEven() || model.drifts() || model.components().size() != 1) {
            return false;
        }
        Component term = model.components().get(0);
        return term.bend() == null
                && term.origin() == trace.start()
                && term.decay() * trace.size() < MOST_TIME_CONSTANTS;
    }

    @SuppressWarnings("MultiVariableDeclaration") // Locals stay in registers, and read best in rows.
    static Fit evaluate(Trace trace, Model model) {
        Component term = model.components().get(0);
        double a = term.cosine();
        double c = term.sine();
        double offset = model.offset();
        double stepReal = Math.exp(-term.decay()) * Math.cos(term.alpha());
        double stepImaginary = Math.exp(-term.decay()) * Math.sin(term.alpha());
        double[] values = trace.values;
        double[] residual = new double[values.length];
        // A name spells its summand: ttuv is the sum of t²·u·v, and r is the residual.
        double su = 0, sv = 0, tu = 0, tv = 0;
        double uu = 0, uv = 0, vv = 0, tuu = 0, tuv = 0, tvv = 0, ttuu = 0, ttuv = 0, ttvv = 0;
        double sr = 0, ru = 0, rv = 0, tru = 0, trv = 0;
        double u = 1, v = 0, t = 0;
        for (int i = 0; i < values.length; i++, t++) {
            double r = values[i] - offset - (a * u + c * v);
            residual[i] = r;
            double timesU = t * u;
            double timesV = t * v;
            su += u;
            sv += v;
            tu += timesU;
            tv += timesV;
            uu += u * u;
            uv += u * v;
            vv += v * v;
            tuu += timesU * u;
            tuv += timesU * v;
            tvv += timesV * v;
            ttuu += timesU * timesU;
            ttuv += timesU * timesV;
            ttvv += timesV * timesV;
            sr += r;
            ru += r * u;
            rv += r * v;
            tru += r * timesU;
            trv += r * timesV;
            double nextU = u * stepReal - v * stepImaginary;
            v = u * stepImaginary + v * stepReal;
            u = nextU;
        }
        // The columns are 1, u, v, then −t(au + cv) for the decay and t(cu − av) for the frequency.
        double[][] normal = {
            {values.length, su, sv, -(a * tu + c * tv), c * tu - a * tv},
            {0, uu, uv, -(a * tuu + c * tuv), c * tuu - a * tuv},
            {0, 0, vv, -(a * tuv + c * tvv), c * tuv - a * tvv},
            {0, 0, 0, a * a * ttuu + 2 * a * c * ttuv + c * c * ttvv, a * c * (ttvv - ttuu) + (a * a - c * c) * ttuv},
            {0, 0, 0, 0, c * c * ttuu - 2 * a * c * ttuv + a * a * ttvv}
        };
        for (int row = 1; row < normal.length; row++) {
            for (int column = 0; column < row; column++) {
                normal[row][column] = normal[column][row];
            }
        }
        double[] gradient = {sr, ru, rv, -(a * tru + c * trv), c * tru - a * trv};
        return new Fit(trace, model, residual, new NormalEquations(normal, gradient));
    }
}

package dev.ringdown;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;

/** Damages a message as a faulty producer or link would. */
public final class Damage {
    private static final String SYNTAX = "{}[]\",:=\\-+.eEiu019# \n\r\0";
    private static final List<String> VALUES = List.of(
            "null",
            "true",
            "[]",
            "{}",
            "[[1]]",
            "\"\"",
            "\"\\ud800\"",
            "\"\\u0000\\n\"",
            "-1",
            "0",
            "1e999",
            "1e308",
            "9".repeat(400),
            "\"" + "x".repeat(300) + "\"",
            "[".repeat(997) + "]".repeat(997));

    private Damage() {}

    /** Overwrites, repeats, drops or cuts off some characters, and now and then breaks the encoding. */
    public static byte[] bytes(String message, Random random) {
        StringBuilder text = new StringBuilder(message);
        for (int blows = 1 + random.nextInt(3); blows > 0 && !text.isEmpty(); blows--) {
            int from = random.nextInt(text.length());
            int until = Math.min(text.length(), from + random.nextInt(12));
            switch (random.nextInt(6)) {
                case 0 -> text.insert(from, text.substring(from, until));
                case 1 -> text.delete(from, until);
                case 2 -> text.setLength(from);
                default -> text.setCharAt(from, SYNTAX.charAt(random.nextInt(SYNTAX.length())));
            }
        }
        byte[] bytes = text.toString().getBytes(UTF_8);
        if (bytes.length > 0 && random.nextInt(5) == 0) {
            bytes[random.nextInt(bytes.length)] = (byte) random.nextInt();
        }
        return bytes;
    }

    /** Keeps the JSON whole, and gives one field at any depth a value of the wrong type or size. */
    public static byte[] field(String json, Random random) {
        int[] ends = IntStream.range(0, json.length())
                .filter(i -> json.startsWith("\":", i))
                .toArray();
        int at = ends[random.nextInt(ends.length)] + 2;
        String value = VALUES.get(random.nextInt(VALUES.size()));
        return (json.substring(0, at) + value + ",\"was\":" + json.substring(at)).getBytes(UTF_8);
    }
}

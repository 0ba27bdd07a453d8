package dev.ringdown.recording;

import java.util.List;
import java.util.regex.Pattern;

/** Formats that are known by their first bytes but not read, each with a way to convert it. */
final class UnreadFormats {
    private record Format(Pattern signature, String name, String remedy) {}

    private static final String TO_WAV = "convert it to WAV, as with: ffmpeg -i FILE -c:a pcm_s24le out.wav";
    private static final String FROM_SCOPE = "save the waveform as CSV on the oscilloscope or in its software";
    private static final String FROM_SOURCE = "export the samples as CSV from the program that drew it";

    private static final List<Format> FORMATS = List.of(
            format(
                    "TDS[mh].\\x00",
                    "a TDMS file",
                    "export it as CSV from LabVIEW or DIAdem, or with Python's npTDMS: TdmsFile.read(FILE).as_dataframe(time_index=True).to_csv('out.csv')"),
            format("fLaC", "FLAC audio", "convert it to WAV with: flac --decode FILE"),
            format("OggS\\x00", "Ogg audio", TO_WAV),
            format("ID3[\\x02-\\x04]|\\xff[\\xfb\\xfa\\xf3\\xf2\\xe3]", "MP3 audio", TO_WAV),
            format("FORM.{4}AIF[FC]", "AIFF audio", TO_WAV),
            format("\\x00.{3}ftyp", "an MP4, M4A or QuickTime file", TO_WAV),
            format("caff\\x00", "Core Audio (CAF)", TO_WAV),
            format("\\.snd\\x00", "Sun audio (AU)", TO_WAV),
            format("riff\\x2e\\x91", "Wave64 audio", TO_WAV),
            format("PAR1\\x15", "a Parquet file", withPandas("read_parquet")),
            format("ARROW1\\x00", "an Arrow or Feather file", withPandas("read_feather")),
            format("\\x80[\\x02-\\x05]", "a Python pickle", "save its data with numpy.save, or as CSV"),
            format(
                    "SQLite format 3\\x00",
                    "an SQLite database",
                    "export a table with: sqlite3 -header -csv FILE 'select * from TABLE'"),
            format("MDF {5}\\d|UnFinMF ", "an ASAM MDF file", "export it as CSV, as Python's asammdf does"),
            format("CDF[\\x01\\x02\\x05]", "a classic NetCDF file", "export it as CSV, as Python's xarray does"),
            format("\\|CF,\\d,", "an imc FAMOS file", "export it as CSV from FAMOS"),
            format("..:WFM#|:WFMP", "a Tektronix waveform", FROM_SCOPE),
            format("(#9\\d{9})?WAVEDESC\\x00", "a LeCroy trace", FROM_SCOPE),
            format("BZh\\d1AY", "packed with bzip2", "unpack it with: bzip2 -dk FILE"),
            format("\\xfd7zXZ", "packed with xz", "unpack it with: xz -dk FILE"),
            format("\\x28\\xb5\\x2f\\xfd", "packed with Zstandard", "unpack it with: zstd -d FILE"),
            format("7z\\xbc\\xaf", "a 7-Zip archive", "unpack it with: 7z x FILE"),
            format("Rar!\\x1a", "a RAR archive", "unpack it with: unrar x FILE"),
            format(".{256}\\x00ustar", "a tar archive", "unpack it with: tar -xf FILE"),
            format("%PDF-\\d", "a PDF document", FROM_SOURCE),
            format("\\x89PNG|\\xff\\xd8\\xff", "a picture", FROM_SOURCE));

    private UnreadFormats() {}

    /** Refuses a file whose first bytes, as ISO 8859-1, are those of such a format. */
    static void refuse(String file, String signature) throws RecordingException {
        for (Format format : FORMATS) {
            if (format.signature.matcher(signature).lookingAt()) {
                throw new RecordingException(
                        file, "this is " + format.name + ", which Ringdown does not read; " + format.remedy);
            }
        }
    }

    private static String withPandas(String reader) {
        return "convert it with Python: pandas." + reader + "(FILE).to_csv('out.csv')";
    }

    private static Format format(String signature, String name, String remedy) {
        return new Format(Pattern.compile(signature, Pattern.DOTALL), name, remedy);
    }
}

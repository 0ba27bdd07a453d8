package dev.ringdown.wire;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.ringdown.signal.Origin;
import dev.ringdown.wire.read.ConditionNames;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The tags and fields are those in the documentation of Telegraf's inputs. */
class TelegrafTest {
    @ParameterizedTest
    @CsvSource(delimiter = ';', textBlock = """
            ipmi_sensor,host=h,server=bmc,name=fan_1a,unit=rpm status=1i,value=9      ; bmc|fan_rpm,probe=fan_1a
            ipmi_sensor,host=h,name=ambient,entity_id=7.1,unit=degrees_c value=9      ; h|temperature_c,probe=ambient@7.1
            ipmi_sensor,host=h,name=cpu1_temp,unit=degrees_c status=1i,value=66       ; ''
            ipmi_sensor,host=h,name=ps1_inlet_temp,unit=degrees_c value=48            ; ''
            ipmi_sensor,host=h,name=fan_redundancy status=1i,value=0                  ; ''
            ipmi_sensor,name=fan1,unit=rpm value=9                                    ; missing_unit
            sensors,host=h,chip=it87,feature=fan2 fan2_input=9,fan2_min=1             ; h|fan_rpm,probe=fan2@it87
            sensors,host=h,device=it87,sensor=systin,type=temp temp_input=9,temp_max=1; h|temperature_c,probe=systin@it87
            sensors,host=h,chip=k10temp,feature=temp1 temp_input=66,temp_crit=70      ; ''
            temp,host=h,sensor=dell_smm_ambient temp=9                                ; h|temperature_c,probe=dell_smm_ambient
            temp,host=h,sensor=dell_smm_ambient_crit temp=99                          ; ''
            redfish_thermal_fans,address=a,source=s,name=F,health=OK reading_rpm=9i   ; s@a|fan_rpm,probe=F
            redfish_thermal_fans,address=a,source=s,name=F,health=Bad reading_rpm=0i  ; s@a|fan_rpm,probe=F
            redfish_thermal_fans,address=a,name=F,state=Absent reading_rpm=0i         ; ''
            redfish_thermal_fans,address=a,name=F reading_percent=9i                  ; ''
            modbus,host=h,name=Device,slave_id=2,type=input_register fan_rpm=9        ; Device@2@h|fan_rpm
            snmp,host=h,source=ups,sysName=u temperature_c=9                          ; ups|temperature_c
            snmp,host=h,agent_host=127.0.0.1 temperature_c=9                          ; 127.0.0.1@h|temperature_c
            fans,host=h,agent_host=ups,index=2 fan_rpm=9                              ; ups|fan_rpm,probe=2
            mqtt_consumer,host=h,topic=hall/pump temperature_c=9                      ; hall/pump|temperature_c
            modbus,host=h,unit=u,name=n,slave_id=2,type=coil,site=s fan_rpm=9         ; u|fan_rpm
            probes,host=h,source=switch,index=1 temperature_c=9                       ; switch|temperature_c,probe=1
            probes,host=h,source=switch,name=inlet temperature_c=9                    ; h|temperature_c,probe=inlet@switch
            env,host=h,name=plc,slave_id=2 temperature_c=9                            ; plc@2@h|temperature_c
            env,host=h,slave_id=2 temperature_c=9                                     ; h|temperature_c,probe=2
            modbus,host=h temperature_c=9                                             ; h|temperature_c
            sensors,host=h x=9                                                        ; h|sensors_x
            temp,host=h,sensor=s value=9                                              ; h|temp,sensor=s
            accel,host=h,source=s,topic=t value=9                                     ; h|accel,source=s,topic=t
            """)
    void namesTheDeviceAndItsReadings(String line, String expected) {
        assertThat(read(new SampleDecoder(), line)).isEqualTo(expected);
    }

    @Test
    void givenUnitTagsWinAndDevicesStillStayApart() {
        SampleDecoder decoder = new SampleDecoder(List.of("unit", "host"));

        assertThat(read(decoder, "snmp,host=h,agent_host=ups fan_rpm=9")).isEqualTo("h|fan_rpm");
        assertThat(read(decoder, "redfish_thermal_fans,host=h,source=s,name=F reading_rpm=9"))
                .isEqualTo("h|fan_rpm,probe=F@s");
    }

    @Test
    void theUserNamesFurtherConditions() {
        SampleDecoder decoder =
                new SampleDecoder(List.of(), List.of("temp1=temperature_c", "t2=temperature_c", "shaft=speed_rpm"));

        assertThat(read(decoder, "sensors,host=h,chip=c,feature=temp1 temp_input=9,temp_max=70"))
                .isEqualTo("h|temperature_c,probe=temp1@c");
        assertThat(read(decoder, "snmp,source=s temp1=9,t2=9,shaft=9"))
                .isEqualTo("s|temperature_c,probe=snmp_temp1 s|temperature_c,probe=snmp_t2 s|speed_rpm");
    }

    @ParameterizedTest
    @ValueSource(strings = {"fan_rpm", "=fan_rpm", "a=heat", "a="})
    void refusesAnEntryThatNamesNoCondition(String entry) {
        assertThatThrownBy(() -> new ConditionNames(List.of(entry))).hasMessageContaining("NAME=CONDITION");
    }

    private static String read(SampleDecoder decoder, String line) {
        return decoder.decodeAll((line + " 5").getBytes(UTF_8), Origin.UNKNOWN).stream()
                .flatMap(decoded -> decoded instanceof Decoded.Rejected rejected
                        ? Stream.of(rejected.rejection().reason())
                        : ((Decoded.Samples) decoded)
                                .frames().stream()
                                        .map(read -> read.sensor().unit() + "|"
                                                + read.sensor().channel()))
                .collect(Collectors.joining(" "));
    }
}

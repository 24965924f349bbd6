<!-- CloudSim Plus brings Logback, which would print every debug line of every contender. -->
<configuration>
  <root level="OFF"/>
</configuration>

<?xml version="1.0" encoding="UTF-8"?>
<network xmlns="http://sndlib.zib.de/network" version="1.0">
 <networkStructure>
  <nodes coordinatesType="geographical">
   <node id="Ash"><coordinates><x>10.5</x><y>0</y></coordinates></node>
   <node id="Bay End"><coordinates><x>11.5</x><y>0</y></coordinates></node>
   <node id="Cölbe"><coordinates><x>13.5</x><y>0</y></coordinates></node>
   <node id="Dale"><coordinates><x> 10.5 </x><y>1</y></coordinates></node>
  </nodes>
  <links>
   <link id="L1"><source>Ash</source><target>Bay End</target></link>
   <link id="L2"><source>Bay End</source><target>Cölbe</target></link>
   <link id="L3"><source>Cölbe</source><target>Ash</target></link>
   <link id="L4"><source>Ash</source><target>Dale</target></link>
  </links>
 </networkStructure>
 <demands>
  <demand id="D1"><source>Ash</source><target>Cölbe</target><demandValue>12.5</demandValue></demand>
  <demand id="D2"><source>Dale</source><target>Bay End</target><demandValue>3</demandValue></demand>
 </demands>
</network>

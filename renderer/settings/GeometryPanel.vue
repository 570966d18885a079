<script setup lang="ts">
import CommandButton from '../commands/CommandButton.vue'
import EntryForm from './EntryForm.vue'
</script>

<template>
  <section class="form">
    <p class="muted">Draw with the tools in the viewport, paste coordinates into the tables, or import a drawing.</p>
    <div class="form-buttons">
      <CommandButton id="tables" kind="plain" with-label />
      <CommandButton id="import-drawing" kind="plain" with-label />
    </div>
    <EntryForm :path="['geometry']" />
  </section>
</template>

<script setup lang="ts">
import { computed } from 'vue'
import UiTextInput from '../controls/UiTextInput.vue'
import { loadCasesOf, renameLoadCase } from '../editing/load-cases'
import { useDocument } from '../stores/document'

const document = useDocument()
const cases = computed(() => loadCasesOf(document.project))

function rename(before: string, text: string): void {
  document.editOrThrow(`Rename ${before}`, (project) => renameLoadCase(project, before, text.trim()))
}
</script>

<template>
  <section v-if="cases.length" class="form">
    <h3 class="caption">Load cases</h3>
    <UiTextInput
      v-for="(name, i) in cases"
      :key="i"
      :label="`Name of the case ${name}`"
      :text="name"
      :accept="(text) => rename(name, text)"
    />
  </section>
</template>

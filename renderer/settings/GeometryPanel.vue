<script setup lang="ts">
import CommandButton from '../commands/CommandButton.vue'
import { drawsRegions } from '../editing/parts'
import { useDocument } from '../stores/document'
import EntryForm from './EntryForm.vue'
import FolderPanel from './FolderPanel.vue'

const document = useDocument()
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
  <FolderPanel v-if="drawsRegions(document.project)" title="Add a region" :path="['geometry', 'regions']" />
  <FolderPanel v-if="drawsRegions(document.project)" title="Add a solid" :path="['geometry', 'solids']" />
  <FolderPanel title="Add a curve" :path="['geometry', 'curves']" />
  <FolderPanel title="Add a group" :path="['geometry', 'groups']" />
</template>

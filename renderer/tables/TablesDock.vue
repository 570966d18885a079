<script setup lang="ts">
import { computed } from 'vue'
import { useDocument } from '../stores/document'
import { memberSheet, pointSheet } from './sheets'
import SheetTable from './SheetTable.vue'

const document = useDocument()
const points = computed(() => pointSheet(document))
const members = computed(() => memberSheet(document))
</script>

<template>
  <section class="dock" aria-label="Tables">
    <h2 class="caption">Points</h2>
    <h2 class="caption">Members</h2>
    <SheetTable label="Points" :sheet="points" />
    <SheetTable label="Members" :sheet="members" />
  </section>
</template>

<style scoped>
.dock {
  display: grid;
  flex: none;
  grid-template: auto minmax(0, 1fr) / minmax(0, 2fr) minmax(0, 3fr);
  gap: 5px 10px;
  height: 32%;
  padding: 8px 10px 10px;
  border-top: 1px solid var(--border);
}
</style>

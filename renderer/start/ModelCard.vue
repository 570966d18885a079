<script setup lang="ts">
import { Plus } from 'lucide-vue-next'
import type { Project } from '../../solver/model/project'
import ModelThumbnail from './ModelThumbnail.vue'

defineProps<{ title: string; text?: string; project?: Project }>()
</script>

<template>
  <button type="button" class="card" :title="text">
    <ModelThumbnail v-if="project" class="picture" :project="project" />
    <span v-else class="picture empty"><Plus :size="22" /></span>
    <strong class="truncate">{{ title }}</strong>
    <span v-if="text" class="muted text">{{ text }}</span>
  </button>
</template>

<style scoped>
.card {
  display: flex;
  flex-direction: column;
  min-width: 0;
  padding-bottom: 8px;
  overflow: hidden;
  border: 1px solid var(--border);
  border-radius: var(--radius-large);
  background: var(--surface);
}
.card:hover {
  border-color: var(--accent);
  box-shadow: var(--shadow-small);
}
.picture {
  width: 100%;
  height: 104px;
  margin-bottom: 7px;
  border-bottom: 1px solid var(--border);
}
.empty {
  display: grid;
  background: var(--canvas);
  color: var(--accent);
  place-items: center;
}
strong,
.text {
  max-width: 100%;
  padding: 0 10px;
}
strong {
  font-weight: 600;
}
.text {
  display: -webkit-box;
  overflow: hidden;
  font-size: var(--text-small);
  -webkit-box-orient: vertical;
  -webkit-line-clamp: 2;
}
</style>
